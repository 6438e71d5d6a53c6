package dev.underway.math.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Kinematics;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class MotionModelTest {
  /** One step of the RUNES robot: 0.3 m/s and 1 rad/s for 0.4 s. */
  @Test
  void stepsAlongTheArcThatThePapersSecondOrderStepApproaches() {
    double distance = 0.12;
    double turn = 0.4;
    Belief belief = Belief.of(Pose.ORIGIN, 0, 0);

    new MotionModel(new Kinematics.Differential(0.15, true), 0.01, 0.01)
        .predict(
            belief, new Motion(Motion.Source.WHEELS, 0.4, distance, turn, 0, 0, Optional.empty()));

    Point end = belief.pose().position();
    Point arc = new Point(StrictMath.sin(turn), 1 - StrictMath.cos(turn)).times(distance / turn);
    Point euler = new Point(distance, 0);
    Point adamsMoulton = euler.plus(euler.rotated(new Rotation(turn))).times(0.5);
    assertThat(end.distanceTo(arc)).isLessThan(1e-12);
    assertThat(end.distanceTo(adamsMoulton)).isCloseTo(0.0016, within(1e-4));
    assertThat(end.distanceTo(euler)).isCloseTo(0.024, within(1e-3));
  }
}
