package dev.underway.estimators.ekf;

import dev.underway.api.sensing.Measurement;

/**
 * How a measurement compared with what the filter expected.
 *
 * @param size the length of the difference, in the measurement's own unit
 * @param surprise the sum of the squared differences, each over its expected variance
 * @param cost minus the logarithm of the measurement's likelihood, up to a constant
 */
record Residual(Measurement measurement, double size, double surprise, double cost) {
  /** Whether it lies beyond three sigmas. */
  boolean isOutlier() {
    return surprise > 9 * measurement.values().size();
  }
}
