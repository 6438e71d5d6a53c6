package dev.underway.api.vehicle;

/**
 * What the guard lets a vehicle do. With differential steering, speed, acceleration and braking
 * hold for each side. An infinite value is no limit.
 *
 * @param speed in m/s
 * @param acceleration in m/s², while gaining speed
 * @param braking in m/s², positive, while losing speed
 * @param turnRate in rad/s
 * @param lateralAcceleration in m/s², speed times turn rate
 */
public record Limits(
    double speed,
    double acceleration,
    double braking,
    double turnRate,
    double lateralAcceleration) {
  public Limits {
    if (!(speed > 0
        && acceleration > 0
        && braking > 0
        && turnRate > 0
        && lateralAcceleration > 0)) {
      throw new IllegalArgumentException("every limit must be above zero");
    }
  }
}
