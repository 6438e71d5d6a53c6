package dev.underway.math.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.sensing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrailTest {
  private final Trail trail = new Trail(0.5);
  private Pose pose = Pose.ORIGIN;

  private void drive(double metres, double speed, double curvature) {
    for (int i = 0; i < Math.round(metres * 100); i++) {
      trail.add(Estimate.of(0, pose, new Twist(speed, 0), 0.1, 0.1));
      pose = pose.advanced(Math.copySign(0.01, speed), 0.01 * curvature);
    }
  }

  @Test
  void pointsAreThinnedAndKeepTheSpeedsDriven() {
    drive(5, 1, 0);
    drive(5.1, 2, 0);
    Mission mission = trail.mission();
    assertThat(mission.loop()).isFalse();
    assertThat(mission.speed()).isEqualTo(2);
    assertThat(mission.route().line().points()).hasSize(21);
    assertThat(mission.route().line().length()).isCloseTo(10.1, within(0.02));
    assertThat(mission.route().speeds().toArray()).startsWith(1, 1).endsWith(2, 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.9, -0.3, 0, 0.1, 0.7, 1.9})
  void aLapClosesWithoutAKinkWhetherItEndsShortOrLong(double beyond) {
    drive(6 * Math.PI + beyond, 2, 1 / 3.0);
    Mission mission = trail.mission();
    assertThat(mission.loop()).isTrue();
    Polyline lap = mission.lap();
    assertThat(lap.length()).isCloseTo(6 * Math.PI, within(0.1));
    assertThat(lap.directionAt(lap.length()).radians()).isBetween(-0.4, 0.0);
  }

  @Test
  void aDriveThereAndBackIsNoLoop() {
    drive(10, 1, 0);
    drive(Math.PI / 2, 1, 2);
    drive(10, 1, 0);
    assertThat(trail.mission().loop()).isFalse();
  }

  @Test
  void backingUpTakesPointsAway() {
    drive(5, 1, 0);
    drive(2, -1, 0);
    drive(1, 1, 0);
    assertThat(trail.mission().route().line().length()).isCloseTo(4, within(0.02));
  }

  @Test
  void rockingAtTheEndDoesNotSlowTheLastLeg() {
    drive(5.4, 1, 0);
    drive(0.01, -0.1, 0);
    drive(0.01, 0.1, 0);
    assertThat(trail.mission().route().speeds().toArray()).containsOnly(1);
  }

  @Test
  void anEstimateThatWandersWhileTheVehicleStandsIsNoRoute() {
    drive(3, 0, 0);
    assertThatThrownBy(trail::mission).hasMessageContaining("nothing was recorded");
    assertThatThrownBy(() -> new Trail(Double.NaN)).hasMessageContaining("spacing");
  }
}
