package dev.underway.behaviors.lanes;

import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Makes the speed rise, and on request fall to a stop, at a steady rate. */
final class Pace {
  /**
   * How far the speed may run ahead of the motor's while something else holds that back, in m/s.
   */
  private static final double LEAD = 0.2;

  private double speed;

  void restart(double from) {
    speed = Math.max(0, from);
  }

  /**
   * Follows the speed that the motor was last told, where the guard or an operator has had a say.
   */
  void keepNear(double told) {
    restart(Math.max(told - LEAD, Math.min(speed, told + LEAD)));
  }

  /** The path at no more than {@code most} m/s, after some seconds of gaining speed. */
  Reference go(Reference.Path path, double most, double acceleration, double seconds) {
    speed = Math.min(speed + acceleration * seconds, Math.min(most, path.speedAt(0)));
    return capped(
        path, along -> Math.min(most, Math.sqrt(speed * speed + 2 * acceleration * along)));
  }

  /** The same after some seconds of braking to a stop. */
  Reference stop(Reference.Path path, double most, double braking, double seconds) {
    restart(Math.min(speed - braking * seconds, Math.min(most, path.speedAt(0))));
    return capped(path, along -> Math.sqrt(Math.max(0, speed * speed - 2 * braking * along)));
  }

  private Reference capped(Reference.Path path, DoubleUnaryOperator cap) {
    if (speed == 0) {
      return Reference.HALT;
    }
    double[] speeds = path.speeds().toArray();
    Arrays.setAll(speeds, i -> Math.min(speeds[i], cap.applyAsDouble(path.line().along(i))));
    return new Reference.Path(path.line(), Numbers.of(speeds));
  }
}
