package dev.underway.api.geometry;

/**
 * The motion of a body that does not slide sideways.
 *
 * @param speed in m/s, positive forwards
 * @param turnRate in rad/s, positive to the left
 */
public record Twist(double speed, double turnRate) {
  public static final Twist ZERO = new Twist(0, 0);

  public boolean isZero() {
    return speed == 0 && turnRate == 0;
  }

  public boolean isFinite() {
    return Double.isFinite(speed) && Double.isFinite(turnRate);
  }
}
