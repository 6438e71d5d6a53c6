package dev.underway.behaviors.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Neighbour;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Mount;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The neighbours and the crossings on a car's way. */
class WayAheadTest {
  private static final Outline CAR = new Outline(0.4, 0.1, 0.15);
  private static final Polyline CORNER =
      new Polyline(List.of(Point.ORIGIN, new Point(2, 0), new Point(2, 4)));

  private final Neighbours neighbours = new Neighbours(CAR);

  private Optional<Ahead> hear(double now, double sent, Pose pose) {
    Numbers values =
        new Neighbour("other", sent, pose, new Twist(1, 0), 0, 0.4, 0.1, 0.15).values();
    neighbours.hear(
        now,
        List.of(
            new Measurement(
                Kinds.NEIGHBOUR, "radio", Mount.CENTRE, sent, "other", values, Numbers.NONE)),
        30);
    return neighbours.on(CORNER, 0.1);
  }

  private static Polyline line(double fromX, double toX) {
    return new Polyline(List.of(new Point(fromX, 0), new Point(toX, 0)));
  }

  @Test
  void aNeighbourRoundTheCornerIsFollowedAndWhenSilentIsTakenToStand() {
    Pose pose = Pose.of(2, 1, Math.PI / 2);
    Ahead ahead = hear(1.1, 1, pose).orElseThrow();
    assertThat(ahead.gap()).isCloseTo(2.6, within(1e-9));
    assertThat(ahead.speed()).isCloseTo(1, within(1e-9));

    Ahead silent = hear(20, 0.5, Pose.of(9, 9, 0)).orElseThrow();
    assertThat(silent.gap()).isCloseTo(2.8, within(1e-9));
    assertThat(silent.speed()).isZero();
    assertThat(hear(32, 1, pose)).isEmpty();
  }

  @Test
  void oneThatCrossesIsInTheWayButNotOneBehindOrInTheNextLane() {
    assertThat(hear(1, 1, Pose.of(1, -0.5, Math.PI / 2)).orElseThrow().gap())
        .isCloseTo(0.45, within(1e-9));
    assertThat(hear(2, 2, Pose.of(-0.6, 0, 0))).isEmpty();
    assertThat(hear(3, 3, Pose.of(1, -0.6, 0))).isEmpty();
  }

  @Test
  void aCrossingLastsFromTheNoseToTheTailAndARouteThatEndsInItHasNoExit() {
    Crossing crossing = new Crossing("x", Polygon.rectangle(1, 1), CAR);
    Crossing.Passage passage = crossing.passage(line(-2, 3)).orElseThrow();
    assertThat(passage.entry()).isCloseTo(0.95, within(0.021));
    assertThat(passage.exit()).isCloseTo(2.75, within(0.021));
    assertThat(crossing.passage(line(-2, 0.7)).orElseThrow().exit()).isInfinite();
    assertThat(crossing.passage(line(1, 3))).isEmpty();
    assertThat(crossing.holds(Pose.of(0.7, 0, 0))).isTrue();
    assertThat(crossing.holds(Pose.of(-1.1, 0, 0))).isFalse();
  }

  @Test
  void theWayGoesOnPastTheStartOfALoopButNotPastTheEndOfARoute() {
    Route route =
        Route.through(
            List.of(
                Point.ORIGIN,
                new Point(9, 0),
                new Point(0, 9),
                new Point(-9, 9),
                new Point(-9, 0)));
    Mission loop = new Mission(route, 1, true);
    Polyline way = new Onward(loop).extend(line(-1, 2), loop.lap().length() - 1, 4);
    assertThat(way.length()).isCloseTo(7, within(1e-9));
    assertThat(way.pointAt(7).x()).isCloseTo(6, within(1e-9));

    Mission open = new Mission(Route.through(line(0, 5).points()), 1, false);
    assertThat(new Onward(open).extend(line(1, 4), 1, 4).length()).isCloseTo(4, within(1e-9));
  }
}
