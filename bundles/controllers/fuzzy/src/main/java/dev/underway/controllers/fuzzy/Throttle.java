package dev.underway.controllers.fuzzy;

import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.controllers.fuzzy.FuzzyPlugin.Config;

/**
 * Turns the velocity controller's output into pedals: it allows for friction, and stops the car.
 */
final class Throttle {
  private final Drivetrain drivetrain;
  private double stopping;
  private double braking;

  Throttle(Drivetrain drivetrain) {
    this.drivetrain = drivetrain;
  }

  /**
   * The pedals for a cycle of some seconds.
   *
   * @param push the wanted acceleration, as a share of full throttle's
   * @param aim the wanted speed and the steering angle
   * @param speed the estimated one, in m/s
   */
  Command.Pedals press(
      double push, Command.Steering aim, double speed, double seconds, Config config) {
    double friction = drivetrain.resistance(speed, aim.angle()) / drivetrain.throttle();
    // Friction does part of any slowing, and must be overcome before any gain.
    double throttle = push + Math.signum(speed == 0 ? aim.speed() : speed) * friction;
    throttle = Math.max(-1, Math.min(throttle, 1));
    if (aim.speed() != 0) {
      stopping = 0;
      braking = 0;
      return new Command.Pedals(throttle, 0, aim.angle(), aim.speed());
    }
    // A wrong estimate may never reach zero, so the throttle has only so long to stop the car.
    stopping += seconds;
    double fade = Math.max(0, 1 - stopping / config.stopTime());
    if (braking == 0 && -Math.signum(speed) * throttle * fade > config.brakeThrottle()) {
      return new Command.Pedals(throttle * fade, 0, aim.angle(), 0);
    }
    braking += seconds;
    boolean released = config.brakeTime() > 0 && braking > config.brakeTime() && speed == 0;
    return new Command.Pedals(0, released ? 0 : 1, aim.angle(), 0);
  }
}
