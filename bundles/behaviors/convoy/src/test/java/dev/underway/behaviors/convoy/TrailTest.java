package dev.underway.behaviors.convoy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrailTest {
  private static final double RADIUS = 3;

  private final Trail trail = new Trail();

  @Test
  void theGuessGoesThroughTheColumnAndNotThroughTheNextLane() {
    Pose nextLane = new Pose(round(1.2).toWorld(new Point(0, -0.6)), round(1.2).heading());
    trail.guess(round(0), List.of(round(3), nextLane, round(1.5), round(-1.5)), round(4.5));

    Polyline way = trail.ahead(round(0).position(), round(4.5));
    assertThat(way.length()).isCloseTo(4.5, within(0.01));
    assertThat(way.points())
        .allSatisfy(
            it -> assertThat(it.distanceTo(new Point(0, RADIUS))).isCloseTo(RADIUS, within(0.01)));
  }

  @Test
  void aTrailThatComesRoundAgainIsDrivenInItsOrder() {
    trail.guess(round(0), List.of(), round(1));
    for (double along = 1; along <= 25; along += 0.1) {
      trail.extend(round(along));
    }
    for (double along = 0; along <= 24; along += 0.5) {
      assertThat(trail.ahead(round(along).position(), round(25)).length())
          .isCloseTo(25 - along, within(0.05));
    }
  }

  @Test
  void aLeaderThatBacksUpOrJittersLeavesNoTrail() {
    trail.guess(Pose.ORIGIN, List.of(), Pose.of(2, 0, 0));
    trail.extend(Pose.of(1, 0, 0));
    trail.extend(Pose.of(2.1, 0.3, 0));
    assertThat(trail.isWitnessed()).isFalse();
  }

  private static Pose round(double along) {
    return Pose.ORIGIN.advanced(along, along / RADIUS);
  }
}
