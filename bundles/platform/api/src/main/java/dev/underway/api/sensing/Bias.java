package dev.underway.api.sensing;

import static java.util.Objects.requireNonNull;

/**
 * A scale or an offset that an estimator has learned. One that belongs to a sensor is named {@code
 * sensor.quantity}, such as {@code compass.offset}.
 */
public record Bias(String name, double value) {
  public Bias {
    requireNonNull(name, "name");
  }

  /** The distance really driven, over the distance that the wheels measure or were told. */
  public static final String DISTANCE_SCALE = "distance_scale";

  /** The turn really made, over the turn that the wheels measure or were told. */
  public static final String TURN_SCALE = "turn_scale";

  /**
   * The steady turn of a vehicle that should go straight, in rad/m, as from unequal wheels. For a
   * car it is the steering's offset over the wheelbase.
   */
  public static final String VEER = "veer";

  /** The turn really made beyond the scaled one, in rad/s. */
  public static final String HEADING_DRIFT = "heading_drift";

  /**
   * What is known of a bias before any measurement.
   *
   * @param sigma the standard deviation of {@code value}
   * @param wander how far it walks at random, per √s
   * @param correlationTime over so many s it fades back to this prior; infinite if it lasts
   */
  public record Prior(
      String name, double value, double sigma, double wander, double correlationTime) {
    public Prior {
      if (!(correlationTime > 0)) {
        throw new IllegalArgumentException(
            "the correlation time of " + name + " must be above zero");
      }
    }

    /** Of a bias that lasts. */
    public Prior(String name, double value, double sigma, double wander) {
      this(name, value, sigma, wander, Double.POSITIVE_INFINITY);
    }
  }
}
