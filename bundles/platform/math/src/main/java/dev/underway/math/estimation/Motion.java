package dev.underway.math.estimation;

import java.util.Optional;

/**
 * How the vehicle moved over an interval, as its source tells it: no bias is taken out.
 *
 * @param distance in m, positive forwards
 * @param turn in rad, positive to the left
 * @param distanceVariance of the reading alone; only odometry counts slip in
 * @param turnVariance likewise
 * @param gyro the same turn as a gyro saw it, if one did
 */
public record Motion(
    Source source,
    double seconds,
    double distance,
    double turn,
    double distanceVariance,
    double turnVariance,
    Optional<Gyro> gyro) {

  /** Where motion comes from, best first. */
  public enum Source {
    ODOMETRY,
    WHEELS,
    COMMANDS
  }

  /** A gyro's rate summed over the interval, in rad, and the variance of that sum. */
  public record Gyro(String sensor, double turn, double variance) {}
}
