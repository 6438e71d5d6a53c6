package dev.underway.guard;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;

/** Brings commands within what a vehicle may do. */
interface Limiter {
  static Limiter of(Vehicle vehicle) {
    if (vehicle.kinematics() instanceof Kinematics.Differential sides) {
      return new DifferentialLimiter(sides, vehicle.limits());
    }
    Kinematics.Ackermann car = (Kinematics.Ackermann) vehicle.kinematics();
    return car.drivetrain().isPresent()
        ? new PedalLimiter(car, car.drivetrain().get(), vehicle.limits())
        : new AckermannLimiter(car, vehicle.limits());
  }

  /** The nearest command to {@code wanted} that may follow {@code last} after some seconds. */
  Command limit(Command last, Command wanted, double seconds);

  /** The hardest braking that may follow {@code last}, along the same arc. */
  Command brake(Command last, double seconds);

  /** How long braking from a command takes, in s. */
  double brakingTime(Command from);

  /**
   * The speed nearest to {@code wanted} that a wheel can reach in time, through zero if need be.
   */
  static double reach(double speed, double wanted, double seconds, Limits limits) {
    if (seconds == 0 || wanted == speed) {
      return speed;
    }
    if (wanted < speed) {
      return -reach(-speed, -wanted, seconds, limits);
    }
    double braking = Math.max(0, -speed) / limits.braking();
    if (braking >= seconds) {
      return Math.min(wanted, speed + limits.braking() * seconds);
    }
    return Math.min(wanted, Math.max(0, speed) + limits.acceleration() * (seconds - braking));
  }

  /** The factor, at most 1, that slows a motion along its arc until its turn is within limits. */
  static double turnFactor(Twist motion, Limits limits) {
    double turnRate = Math.abs(motion.turnRate());
    double lateral = Math.abs(motion.speed()) * turnRate;
    return Math.min(
        1,
        Math.min(limits.turnRate() / turnRate, Math.sqrt(limits.lateralAcceleration() / lateral)));
  }
}
