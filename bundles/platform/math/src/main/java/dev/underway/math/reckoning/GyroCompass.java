package dev.underway.math.reckoning;

import dev.underway.api.geometry.Rotation;
import dev.underway.math.estimation.Motion;

/** A heading that follows the compass while the gyro agrees, and the gyro while it does not. */
final class GyroCompass {
  /** How fast a heading that no compass confirms may go wrong, in rad/s. */
  private static final double DRIFT = Math.toRadians(0.5);

  /** How far wheels may be wrong about a turn, as a share of it. */
  private static final double SKID = 0.5;

  private Rotation heading = Rotation.ZERO;
  private double variance = Double.POSITIVE_INFINITY;
  private double doubt;

  void set(Rotation newHeading, double newVariance) {
    heading = newHeading;
    variance = newVariance;
    doubt = 0;
  }

  /**
   * Turns by the gyro, or without one by the wheels, and returns the turn in rad.
   *
   * @param deadBand a gyro's rate below this many rad/s is taken for its bias
   */
  double turn(Motion motion, double deadBand) {
    double turn =
        motion
            .gyro()
            .map(gyro -> Math.abs(gyro.turn()) < deadBand * motion.seconds() ? 0 : gyro.turn())
            .orElse(motion.turn());
    heading = heading.plus(new Rotation(turn));
    doubt += DRIFT * motion.seconds() + (motion.gyro().isEmpty() ? SKID * Math.abs(turn) : 0);
    return turn;
  }

  /**
   * Takes a compass's heading, unless it is more than {@code gate} rad off. The gate widens with
   * the heading's uncertainty, or a drifted heading would shut the compass out for ever.
   */
  void offer(Rotation reading, double readingVariance, double gate) {
    double allowed = Math.max(gate, 3 * Math.sqrt(variance)) + doubt;
    if (Math.abs(reading.minus(heading).radians()) <= allowed) {
      set(reading, readingVariance);
    }
  }

  boolean isKnown() {
    return Double.isFinite(variance);
  }

  Rotation heading() {
    return heading;
  }

  /** In rad. */
  double sigma() {
    return Math.sqrt(variance + doubt * doubt);
  }
}
