package dev.underway.guard;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Vehicle;

/**
 * How a vehicle moves whose wheels follow their commands with a lag. It has yet to make {@link
 * #lag} s of that motion, on top of all that it is told from now on.
 */
final class Momentum {
  /** A vehicle that is told to stand does so once it has less than this to go, in m. */
  private static final double SETTLED = 0.002;

  private final double lag;
  private final double reach;
  private Twist motion = Twist.ZERO;

  Momentum(Vehicle vehicle) {
    lag = vehicle.response();
    reach = vehicle.footprint().reach();
  }

  /** Takes in what the vehicle has been told for so many s. */
  void follow(Twist told, double seconds) {
    double kept = lag == 0 ? 0 : StrictMath.exp(-seconds / lag);
    motion =
        new Twist(
            told.speed() + kept * (motion.speed() - told.speed()),
            told.turnRate() + kept * (motion.turnRate() - told.turnRate()));
    double left = lag * (Math.abs(motion.speed()) + Math.abs(motion.turnRate()) * reach);
    if (told.isZero() && left < SETTLED) {
      motion = Twist.ZERO;
    }
  }

  Twist motion() {
    return motion;
  }

  /** The time constant, in s. */
  double lag() {
    return lag;
  }
}
