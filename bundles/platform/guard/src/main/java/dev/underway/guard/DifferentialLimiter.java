package dev.underway.guard;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;

/** Limits each side of a differential or skid-steered vehicle, keeping the arc where it can. */
record DifferentialLimiter(Kinematics.Differential sides, Limits limits) implements Limiter {
  /** Keeps the inner side of the tightest turn from being rounded to just below zero. */
  private static final double ALMOST = 1 - 1e-9;

  @Override
  public Command limit(Command last, Command wanted, double seconds) {
    Twist from = sides.motion(last);
    Twist to = allowed(sides.motion(wanted));
    if (!sides.counterRotation() && from.speed() * to.speed() < 0) {
      // On a straight way from forwards to backwards, one side would change direction first.
      to = Twist.ZERO;
    }
    double share =
        Math.min(
            share(sides.left(from), sides.left(to), seconds),
            share(sides.right(from), sides.right(to), seconds));
    if (share == 1) {
      return sides.command(to);
    }
    return new Command.Velocity(
        from.speed() + share * (to.speed() - from.speed()),
        from.turnRate() + share * (to.turnRate() - from.turnRate()));
  }

  @Override
  public Command brake(Command last, double seconds) {
    return limit(last, Command.STOP, seconds);
  }

  @Override
  public double brakingTime(Command from) {
    return fasterSide(sides.motion(from)) / limits.braking();
  }

  private Twist allowed(Twist wanted) {
    double turnRate = wanted.turnRate();
    if (!sides.counterRotation()) {
      double tightest = ALMOST * Math.abs(wanted.speed()) / sides.halfTrack();
      turnRate = Math.max(-tightest, Math.min(turnRate, tightest));
    }
    Twist arc = new Twist(wanted.speed(), turnRate);
    double factor = Math.min(Limiter.turnFactor(arc, limits), limits.speed() / fasterSide(arc));
    // Adding zero turns -0.0, which a record tells from 0.0, into zero.
    return new Twist(arc.speed() * factor + 0.0, arc.turnRate() * factor + 0.0);
  }

  /** How much of a change in speed a side can make in time, from 0 to 1. */
  private double share(double from, double to, double seconds) {
    double reached = Limiter.reach(from, to, seconds, limits);
    return reached == to ? 1 : (reached - from) / (to - from);
  }

  private double fasterSide(Twist motion) {
    return Math.abs(motion.speed()) + Math.abs(motion.turnRate()) * sides.halfTrack();
  }
}
