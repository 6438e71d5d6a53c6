package dev.underway.estimators.particle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Bias;
import dev.underway.math.estimation.Belief;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CloudTest {
  private static final int COUNT = 4000;

  private static Cloud cloud(Belief belief) {
    return new Cloud(List.of(belief), COUNT, new SplittableRandom(1));
  }

  @Test
  void resamplingKeepsTheMeanAndTheCovarianceOfAVehicleThatFacesWest() {
    Belief belief = Belief.of(Pose.of(5e5, 6.3e6, Math.PI), 0.1, 0.1);
    belief.widenPose(1, 1, 0, 0.03);
    int scale = belief.include(new Bias.Prior("scale", 1, 0.05, 0));
    Cloud cloud = cloud(belief);

    for (int i = 0; i < 5; i++) {
      cloud.resample(COUNT, Point.ORIGIN);
    }

    Belief after = cloud.summary();
    assertThat(after.pose().position().distanceTo(belief.pose().position())).isLessThan(0.02);
    assertThat(after.pose().heading().cos()).isLessThan(-0.999);
    assertThat(after.covariance(Belief.X, Belief.Y)).isCloseTo(0.03, within(0.004));
    assertThat(after.covariance(Belief.HEADING, Belief.HEADING)).isCloseTo(0.01, within(0.001));
    assertThat(after.covariance(scale, scale)).isCloseTo(0.0025, within(0.0003));
  }

  @Test
  void resamplingReadsNoHeadingIntoOneThatIsUnknown() {
    Cloud cloud = cloud(Belief.of(Pose.ORIGIN, 1, 10));

    for (int i = 0; i < 40; i++) {
      cloud.resample(COUNT, Point.ORIGIN);
    }

    assertThat(cloud.summary().covariance(Belief.HEADING, Belief.HEADING))
        .isCloseTo(Math.PI * Math.PI / 3, within(0.2));
  }

  @Test
  void weighsByBayesRuleAndRefusesWhatWouldLeaveTooFew() {
    Cloud cloud = cloud(Belief.of(Pose.ORIGIN, 1, 0));
    double[] costs = new double[COUNT];
    Arrays.setAll(costs, i -> StrictMath.pow(cloud.particle(i)[Belief.X] - 1, 2) / 2);

    assertThat(cloud.weigh(costs, 1000, 0.3 * COUNT)).isFalse();
    assertThat(cloud.weigh(costs, 1, 0.3 * COUNT)).isTrue();

    assertThat(cloud.summary().mean(Belief.X)).isCloseTo(0.5, within(0.03));
    assertThat(cloud.summary().covariance(Belief.X, Belief.X)).isCloseTo(0.5, within(0.03));
  }
}
