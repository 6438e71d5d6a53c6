package dev.underway.guard;

import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;

/** Limits a car's speed and steering. It slows for a turn, and until it has, turns less. */
record AckermannLimiter(Kinematics.Ackermann car, Limits limits) implements Limiter {
  @Override
  public Command.Steering limit(Command last, Command wanted, double seconds) {
    Command.Steering asked = steering(wanted);
    double angle = Math.max(-car.maxSteering(), Math.min(asked.angle(), car.maxSteering()));
    double target = Math.max(-limits.speed(), Math.min(asked.speed(), limits.speed()));
    target *= Limiter.turnFactor(car.motion(new Command.Steering(target, angle)), limits);
    double speed = Limiter.reach(steering(last).speed(), target, seconds, limits);
    if (speed == 0) {
      return new Command.Steering(0, angle);
    }
    double turnRate = Math.min(limits.turnRate(), limits.lateralAcceleration() / Math.abs(speed));
    double most = StrictMath.atan(car.wheelbase() * turnRate / Math.abs(speed));
    return new Command.Steering(speed, Math.max(-most, Math.min(angle, most)));
  }

  @Override
  public Command brake(Command last, double seconds) {
    return limit(last, new Command.Steering(0, steering(last).angle()), seconds);
  }

  @Override
  public double brakingTime(Command from) {
    return Math.abs(steering(from).speed()) / limits.braking();
  }

  /** Any command as a speed and an angle. */
  Command.Steering steering(Command command) {
    if (command instanceof Command.Pedals pedals) {
      return new Command.Steering(pedals.speed(), pedals.angle());
    }
    return command instanceof Command.Steering steering
        ? steering
        : (Command.Steering) car.command(car.motion(command));
  }
}
