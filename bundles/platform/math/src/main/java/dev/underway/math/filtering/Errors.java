package dev.underway.math.filtering;

import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;

/**
 * How sensors err: by a Student's t, with allowances for ranges and compasses. A surprise is the
 * sum of a measurement's squared residuals, each over its variance.
 */
record Errors(double freedom) {
  /**
   * A compass's errors last for seconds, so even a small weight would add up. Beyond this surprise
   * it gets none, and {@link Agreement} sees to it that it is heard again.
   */
  private static final double DISTURBED_COMPASS = 16;

  /** Real ranges from one place share much of their error, so each tells less than it claims. */
  private static final double RANGE_WEIGHT = 0.5;

  /** Factors on a range's surprise. Echoes only ever add length, so a short one is less suspect. */
  private static final double TOO_LONG = 2;

  private static final double TOO_SHORT = 0.25;

  /**
   * Once disturbed, a compass must come back to within this surprise. Else a sharp turn, in which
   * the heading grows uncertain, would let the disturbance in.
   */
  private static final double RECOVERED_COMPASS = 4;

  /** Whether a reading gets no weight, given the compass that last got none, if any. */
  static boolean isShunned(Residual residual, String suspect) {
    return residual.isDisturbed()
        || (residual.measurement().sensor().equals(suspect)
            && residual.measurement().kind().equals(Kinds.HEADING)
            && residual.surprise() >= RECOVERED_COMPASS);
  }

  static boolean isDisturbed(Measurement measurement, double surprise) {
    return measurement.kind().equals(Kinds.HEADING) && surprise >= DISTURBED_COMPASS;
  }

  /**
   * The share of its stated certainty that a Kalman filter gives a measurement.
   *
   * @param high whether it is above what was expected
   */
  double weight(Measurement measurement, boolean high, double surprise) {
    double suspect = suspicion(measurement, high) * surprise;
    double student = Math.min(1, (freedom + measurement.values().size()) / (freedom + suspect));
    return share(measurement) * student;
  }

  /** Minus the logarithm of the likelihood that those weights stand for, up to a constant. */
  double cost(Measurement measurement, boolean high, double surprise) {
    double suspicion = suspicion(measurement, high);
    return share(measurement) * student(measurement, suspicion * surprise) / suspicion;
  }

  /** Minus the logarithm of the plain t's density, up to a constant. */
  double student(Measurement measurement, double surprise) {
    return (freedom + measurement.values().size()) * StrictMath.log(1 + surprise / freedom) / 2;
  }

  private static double share(Measurement measurement) {
    return measurement.kind().equals(Kinds.RANGE) ? RANGE_WEIGHT : 1;
  }

  private static double suspicion(Measurement measurement, boolean high) {
    if (!measurement.kind().equals(Kinds.RANGE)) {
      return 1;
    }
    return high ? TOO_LONG : TOO_SHORT;
  }
}
