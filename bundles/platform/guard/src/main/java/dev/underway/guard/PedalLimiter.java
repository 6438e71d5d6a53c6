package dev.underway.guard;

import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;

/**
 * Limits a car that has no speed loop, by the speed that its drivetrain should have. That speed may
 * be wrong, so the guard never slows by reverse throttle, and a stop is the full brake, held.
 */
final class PedalLimiter implements Limiter {
  private final Drivetrain drivetrain;
  private final double braking;
  private final AckermannLimiter speeds;

  PedalLimiter(Kinematics.Ackermann car, Drivetrain drivetrain, Limits limits) {
    this.drivetrain = drivetrain;
    braking = limits.braking();
    // To hold back a car's slowing would take throttle that nobody has asked for.
    speeds =
        new AckermannLimiter(
            car,
            new Limits(
                limits.speed(),
                limits.acceleration(),
                Double.POSITIVE_INFINITY,
                limits.turnRate(),
                limits.lateralAcceleration()));
  }

  @Override
  public Command limit(Command last, Command wanted, double seconds) {
    double speed = speeds.steering(last).speed();
    Command.Steering asked = speeds.steering(wanted);
    if (wanted instanceof Command.Pedals pedals) {
      Command.Steering turn = speeds.limit(last, new Command.Steering(speed, asked.angle()), 0);
      Command.Pedals given =
          pressed(speed, pedals.throttle(), pedals.brake(), turn.angle(), seconds);
      asked = new Command.Steering(given.speed(), asked.angle());
      if (speeds.limit(last, asked, seconds).speed() == given.speed()) {
        return given;
      }
    }
    double target = speeds.limit(last, asked, seconds).speed();
    // The turn must suit the speed that the car still has, if that is the higher.
    Command.Steering faster = new Command.Steering(Math.max(Math.abs(speed), Math.abs(target)), 0);
    return reach(speed, target, speeds.limit(faster, asked, 0).angle(), seconds);
  }

  @Override
  public Command brake(Command last, double seconds) {
    Command.Steering from = speeds.steering(last);
    return pressed(from.speed(), 0, 1, from.angle(), seconds);
  }

  @Override
  public double brakingTime(Command from) {
    return Math.abs(speeds.steering(from).speed()) / braking;
  }

  /** The pedals that come nearest to a speed. */
  private Command.Pedals reach(double speed, double target, double angle, double seconds) {
    if (target == 0 || target * speed < 0) {
      return pressed(speed, 0, 1, angle, seconds);
    }
    double gain = seconds == 0 ? 0 : (Math.abs(target) - Math.abs(speed)) / seconds;
    double push = gain + drivetrain.resistance(speed, angle);
    return push >= 0
        ? pressed(speed, Math.copySign(push / drivetrain.throttle(), target), 0, angle, seconds)
        : pressed(speed, 0, -push / drivetrain.brake(), angle, seconds);
  }

  /** Pedals within their travel, with the speed that they lead to. */
  private Command.Pedals pressed(
      double speed, double throttle, double brake, double angle, double seconds) {
    double braked = Math.max(0, Math.min(brake, 1));
    double pushed = braked > 0 ? 0 : Math.max(-1, Math.min(throttle, 1));
    Command.Pedals pedals = new Command.Pedals(pushed, braked, angle, speed);
    return new Command.Pedals(pushed, braked, angle, drivetrain.speedAfter(speed, pedals, seconds));
  }
}
