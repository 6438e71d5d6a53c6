package dev.underway.math.estimation;

import org.jspecify.annotations.Nullable;

/** How a Kalman filter puts a straight line in the place of a curved model. */
@FunctionalInterface
public interface Approximation {
  /** The tangent at the mean, which makes the extended Kalman filter. */
  Approximation TANGENT = (belief, curve) -> curve.tangent();

  /** The line that stands for a curve over a belief. Null where the curve has no answer. */
  @Nullable Line fit(Belief belief, Curve curve);

  /** Some values as a function of a belief's states. */
  interface Curve {
    /** The values at the mean plus a change of each state. Angles among them do not wrap. */
    double @Nullable [] at(double[] change);

    @Nullable Line tangent();
  }

  /**
   * For each of a curve's values, a linear model about the mean.
   *
   * @param scatter the variance of the curve about the line
   */
  @SuppressWarnings("ArrayRecordComponent") // Lines are made in every step, and never compared.
  record Line(double[] values, Slopes[] slopes, double[] scatter) {}
}
