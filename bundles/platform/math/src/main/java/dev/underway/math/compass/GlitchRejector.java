package dev.underway.math.compass;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;

/**
 * Tells a compass's glitches, such as degaussing, from turns, by the readings alone.
 *
 * <p>A turn moves the field smoothly round a circle, and a glitch makes it jump. So each reading is
 * compared with the last one, carried on at the last rate of turn, and after a jump none is trusted
 * until the field has settled. A lasting change is therefore accepted, and never locks it out.
 */
public final class GlitchRejector {
  /** More than a ground vehicle can change its turn rate by, in rad/s². */
  private static final double ANGULAR_ACCELERATION = 6;

  private final double tolerance;
  private final double settling;
  private Point last = Point.ORIGIN;
  private double lastTime = Double.NaN;
  private double lastJump;
  private double turnRate;

  /**
   * Starts with no readings, so that the first ones have to settle too.
   *
   * @param tolerance the smallest jump, as a share of the field: about half that of a glitch
   * @param settling in s: a little longer than a glitch holds one value
   */
  public GlitchRejector(double tolerance, double settling) {
    this.tolerance = tolerance;
    this.settling = settling;
  }

  /** Whether to trust a corrected field that was read at {@code time} s. */
  public boolean accepts(double time, Point field) {
    double elapsed = time - lastTime;
    if (elapsed > 0) {
      follow(time, elapsed, field);
    } else if (Double.isNaN(lastTime)) {
      lastJump = time;
    } else {
      return false;
    }
    last = field;
    lastTime = time;
    return time - lastJump > settling;
  }

  private void follow(double time, double elapsed, Point field) {
    Point expected = last.rotated(new Rotation(turnRate * elapsed));
    double allowed = tolerance + ANGULAR_ACCELERATION * elapsed * elapsed;
    // After a gap, a glitch cannot be told from a turn, so the field has to settle anew.
    boolean gap = elapsed > 1;
    boolean jumped = gap || !(field.distanceTo(expected) < allowed * last.length());
    // One jump says nothing about the turn, but two in a row say that the rate was wrong.
    if (!jumped || lastJump == lastTime) {
      turnRate = field.direction().minus(last.direction()).radians() / elapsed;
    }
    if (jumped) {
      lastJump = time;
    }
  }
}
