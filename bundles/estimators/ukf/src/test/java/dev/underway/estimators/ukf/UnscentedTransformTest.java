package dev.underway.estimators.ukf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.math.estimation.Approximation;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Motion;
import dev.underway.math.estimation.MotionModel;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class UnscentedTransformTest {
  private record Values(UnaryOperator<double[]> function) implements Approximation.Curve {
    @Override
    public double[] at(double[] change) {
      return function.apply(change);
    }

    @Override
    public Approximation.Line tangent() {
      throw new AssertionError("sigma points need no slopes");
    }
  }

  private static Approximation.Line fit(Belief belief, UnaryOperator<double[]> function) {
    return new UnscentedTransform().fit(belief, new Values(function));
  }

  @Test
  void findsALineExactlyThoughTheCovarianceIsSingular() {
    Belief belief = Belief.of(Pose.ORIGIN, 0, 0.1);
    belief.widenPose(1, 2, 0.5, 4);

    Approximation.Line line = fit(belief, at -> new double[] {7 + 3 * at[0] - at[1] + 2 * at[2]});

    assertThat(line.values()[0]).isCloseTo(7, within(1e-12));
    assertThat(line.scatter()[0]).isCloseTo(0, within(1e-12));
    assertThat(belief.variance(line.slopes()[0])).isCloseTo(2 * 2 * 4 + 0.04, within(1e-9));
  }

  @Test
  void seesTheMeanOfASquareWhichATangentMisses() {
    Approximation.Line line = fit(Belief.of(Pose.ORIGIN, 2, 0), at -> new double[] {at[0] * at[0]});

    assertThat(line.values()[0]).isCloseTo(4, within(1e-12));
    assertThat(line.scatter()[0]).as("the variance of a square").isCloseTo(2 * 16, within(0.2));
  }

  @Test
  void drivesLessFarOnAverageWhenTheHeadingIsInDoubt() {
    Belief belief = Belief.of(Pose.ORIGIN, 0, 0.4);
    Motion metre = new Motion(Motion.Source.ODOMETRY, 1, 1, 0, 1e-9, 1e-9, Optional.empty());

    new MotionModel(new Kinematics.Differential(0.15, true), 0.01, 0.01)
        .predict(belief, metre, new UnscentedTransform());

    assertThat(belief.pose().x()).isCloseTo(StrictMath.exp(-0.4 * 0.4 / 2), within(0.005));
  }
}
