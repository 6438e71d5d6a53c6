package dev.underway.controllers.mpc;

import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import java.util.List;

/**
 * A kinematic bicycle, whose steering follows its command with a time constant of {@code lag} s.
 */
record Car(Kinematics.Ackermann car, Limits limits, double turnScale, double lag) implements Model {
  /** Below this speed in m/s, steering costs what it does here, so that it is never free. */
  private static final double SLOW = 1;

  @Override
  public Input input(Command command) {
    Command.Steering steering =
        command instanceof Command.Steering given
            ? given
            : (Command.Steering) car.command(car.motion(command));
    return new Input(steering.speed(), steering.angle());
  }

  @Override
  public Command command(Input input) {
    return new Command.Steering(input.speed(), input.turn());
  }

  @Override
  public double turnRate(Input input) {
    return turnScale * input.speed() * StrictMath.tan(input.turn()) / car.wheelbase();
  }

  @Override
  public double turnGain(double speed) {
    return turnScale * Math.max(SLOW, speed) / car.wheelbase();
  }

  @Override
  public List<Band> limits(Input near) {
    double speed = near.speed();
    double tan = StrictMath.tan(near.turn());
    double curvature = tan / car.wheelbase();
    double rate = speed * curvature;
    double ratePerTurn = speed * (1 + tan * tan) / car.wheelbase();
    return List.of(
        Band.ofSpeed(0, limits.speed()),
        Band.ofTurn(car.maxSteering()),
        Band.tangent(near, rate, curvature, ratePerTurn, limits.turnRate()),
        Band.tangent(
            near, speed * rate, 2 * rate, speed * ratePerTurn, limits.lateralAcceleration()));
  }

  @Override
  public List<Band> rateLimits(Input from) {
    return List.of(Band.ofSpeed(-limits.braking(), limits.acceleration()));
  }
}
