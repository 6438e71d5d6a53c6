package dev.underway.api.guidance;

/**
 * A vehicle's job.
 *
 * @param speed the cruise speed in m/s, which also caps the route's own speeds
 * @param loop whether to go from the last point to the first and drive the route again, for ever
 */
public record Mission(Route route, double speed, boolean loop) {
  public Mission {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed must be above zero, not " + speed);
    }
  }
}
