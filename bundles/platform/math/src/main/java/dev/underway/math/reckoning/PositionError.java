package dev.underway.math.reckoning;

import dev.underway.api.geometry.Point;

/**
 * How wrong a reckoned position is, whatever shares of the fixes have gone into it. Unlike a
 * filter's own variance, it knows that a receiver repeats its errors, and that wheels and a compass
 * repeat theirs.
 */
final class PositionError {
  /** The lasting error of reckoning, from worn wheels or a compass askew, in m per m. */
  private static final double SKEW = 0.04;

  /** The passing error, in m per √m. */
  private static final double SLIP = 0.015;

  private double variance;

  /** The covariance with the last fix's error. A position handed over may stem from such fixes. */
  private double shared;

  private double lastFix = Double.NaN;

  /** The way that has been reckoned and that no fix has yet replaced. */
  private Point reckoned = Point.ORIGIN;

  PositionError(double variance) {
    this.variance = variance;
    shared = variance;
  }

  void move(Point step) {
    reckoned = reckoned.plus(step);
    variance += SLIP * SLIP * step.length();
  }

  /**
   * Follows the position as it goes a share of the way to a fix.
   *
   * @param correlationTime of the receiver's errors in s, or zero if they are independent
   */
  void blend(double share, double time, double fixVariance, double correlationTime) {
    double age = Double.isNaN(lastFix) ? 0 : Math.abs(time - lastFix);
    double repeated = correlationTime > 0 ? StrictMath.exp(-age / correlationTime) : 0;
    double common = repeated * Math.min(shared, fixVariance);
    double kept = 1 - share;
    variance = kept * kept * variance + 2 * kept * share * common + share * share * fixVariance;
    shared = kept * common + share * fixVariance;
    reckoned = reckoned.times(kept);
    lastFix = time;
  }

  /** On each axis, in m. */
  double sigma() {
    return Math.sqrt(variance + SKEW * SKEW * reckoned.dot(reckoned));
  }
}
