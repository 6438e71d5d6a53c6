package dev.underway.estimators.particle;

import dev.underway.math.filtering.Observation;
import dev.underway.math.filtering.Residual;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a cloud by one measurement. A sharp one would leave a wide cloud with a few particles, so
 * it is taken in shares, with a resampling after each.
 *
 * @param back where a particle was when the measurement was taken
 */
record Weighing(Cloud cloud, Observation observation, UnaryOperator<double[]> back) {
  /** The least share of the particles that must still count after one stage. */
  private static final double SURVIVORS = 0.3;

  /** With a smaller share that counts, the cloud is resampled. */
  private static final double DEPLETED = 0.5;

  /** Bounds the time that a measurement takes. What is left of it after these is dropped. */
  private static final int MOST_STAGES = 5;

  /** Empty if the model cannot explain the measurement. */
  Optional<Residual> apply(Runnable resample) {
    double[][] residuals = residuals();
    Residual residual = residuals == null ? null : compare(residuals);
    if (residual == null || residual.isDisturbed()) {
      return Optional.ofNullable(residual);
    }
    double left = 1;
    for (int stage = 1; residuals != null; stage++) {
      double[] costs = Arrays.stream(residuals).mapToDouble(observation::cost).toArray();
      double share = left;
      while (share > 0 && !cloud.weigh(costs, share, SURVIVORS * cloud.count())) {
        share /= 2;
      }
      left -= share;
      if (left > 0 || cloud.effectiveCount() < DEPLETED * cloud.count()) {
        resample.run();
      }
      residuals = left > 0 && stage < MOST_STAGES ? residuals() : null;
    }
    return Optional.of(residual);
  }

  /** Null unless there is an answer for every particle. */
  private double @Nullable [][] residuals() {
    double[][] residuals = new double[cloud.count()][];
    for (int i = 0; i < residuals.length; i++) {
      double[] own = observation.residuals(back.apply(cloud.particle(i)));
      if (own == null) {
        return null;
      }
      residuals[i] = own;
    }
    return residuals;
  }

  /** By the mean and the variance of the particles' residuals. */
  private @Nullable Residual compare(double[][] residuals) {
    double[] means = new double[residuals[0].length];
    double[] variances = new double[means.length];
    for (int value = 0; value < means.length; value++) {
      for (int i = 0; i < residuals.length; i++) {
        means[value] += cloud.weight(i) * residuals[i][value];
      }
      for (int i = 0; i < residuals.length; i++) {
        double gap = residuals[i][value] - means[value];
        variances[value] += cloud.weight(i) * gap * gap;
      }
    }
    return observation.compare(means, variances);
  }
}
