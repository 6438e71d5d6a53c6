package dev.underway.behaviors.convoy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrailTest {
  private static final double RADIUS = 3;

  @Test
  void theApproachGoesThroughTheColumnAndNotThroughTheNextLane() {
    Pose nextLane = new Pose(round(1.2).toWorld(new Point(0, -0.6)), round(1.2).heading());
    List<Pose> others = List.of(round(3), nextLane, round(1.5), round(-1.5));

    Polyline way = new Trail(round(4.5)).ahead(round(0), () -> others, round(4.5));
    assertThat(way.length()).isCloseTo(4.5, within(0.01));
    assertThat(way.points())
        .allSatisfy(
            it -> assertThat(it.distanceTo(new Point(0, RADIUS))).isCloseTo(RADIUS, within(0.01)));
  }

  @Test
  void aFollowerThatIsOutOfLineDoesNotCutPastTheColumn() {
    Pose astray = new Pose(round(0).toWorld(new Point(0, 0.7)), Rotation.ZERO);
    Polyline way =
        new Trail(round(4.5)).ahead(astray, () -> List.of(round(1.5), round(3)), round(4.5));
    assertThat(way.points()).contains(round(1.5).position(), round(3).position());
  }

  @Test
  void aTrailThatComesRoundAgainIsDrivenInItsOrder() {
    Trail trail = new Trail(round(1));
    for (double along = 1; along <= 25; along += 0.1) {
      trail.extend(round(along));
    }
    for (double along = 0; along <= 24; along += 0.5) {
      assertThat(trail.ahead(round(along), List::of, round(25)).length())
          .isCloseTo(25 - along, within(0.05));
    }
  }

  @Test
  void aLeaderThatBacksUpOrJittersLeavesNoTrail() {
    Trail trail = new Trail(Pose.of(2, 0, 0));
    trail.extend(Pose.of(1, 0, 0));
    trail.extend(Pose.of(2.1, 0.3, 0));
    assertThat(trail.isExtended()).isFalse();
  }

  @Test
  void aLeaderThatDroveOnUnheardIsNotFollowedAcrossTheInfield() {
    Trail trail = new Trail(round(0));
    trail.extend(round(1));
    trail.extend(round(2));
    trail.extend(round(9));
    assertThat(trail.reaches(round(9))).isFalse();
    assertThat(trail.ahead(round(0), List::of, round(9)).points()).endsWith(round(2).position());

    trail.extend(round(4));
    assertThat(trail.reaches(round(4))).isTrue();
    assertThat(trail.ahead(round(0), List::of, round(4)).points()).endsWith(round(4).position());
  }

  private static Pose round(double along) {
    return Pose.ORIGIN.advanced(along, along / RADIUS);
  }
}
