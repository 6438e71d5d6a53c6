package dev.underway.math.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Bias;
import org.junit.jupiter.api.Test;

class BeliefTest {
  @Test
  void anUpdateWeighsByVarianceAndLeavesCopiesAlone() {
    Belief belief = Belief.of(Pose.ORIGIN, 2, 0.1);
    int offset = belief.include(new Bias.Prior("offset", 0, 1, 0));
    Belief before = belief.copy();
    belief.update(new Slopes().add(Belief.X, 1).add(offset, 1), 4, 3);

    assertThat(belief.mean(Belief.X)).isEqualTo(2);
    assertThat(belief.mean(offset)).isEqualTo(0.5);
    assertThat(belief.covariance(Belief.X, offset)).isEqualTo(-0.5);
    assertThat(before.mean(Belief.X)).isZero();
  }

  @Test
  void drivingTurnsDoubtOfTheHeadingIntoDoubtAcrossTheWay() {
    Belief belief = Belief.of(Pose.ORIGIN, 0, 0.1);
    belief.drive(
        new Uncertain(10, new Slopes(), 0),
        new Uncertain(0, new Slopes(), 0),
        Approximation.TANGENT);

    assertThat(belief.covariance(Belief.X, Belief.X)).isZero();
    assertThat(belief.covariance(Belief.Y, Belief.Y)).isCloseTo(1, within(1e-12));
    assertThat(belief.covariance(Belief.Y, Belief.HEADING)).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void aBiasWithACorrelationTimeFadesBackToItsPrior() {
    Belief belief = Belief.of(Pose.ORIGIN, 1, 1);
    int bias = belief.include(new Bias.Prior("gnss.wander_x", 1, 2, 0, 30));
    belief.update(new Slopes().add(bias, 1), 3, 1e-12);

    belief.wander(30);

    assertThat(belief.mean(bias)).isCloseTo(1 + 3 / Math.E, within(1e-9));
    assertThat(belief.covariance(bias, bias)).isCloseTo(4 * (1 - Math.exp(-2)), within(1e-9));
  }
}
