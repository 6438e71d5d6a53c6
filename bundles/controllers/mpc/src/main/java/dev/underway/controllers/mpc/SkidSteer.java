package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import java.util.List;

/** Two driven sides, which turn the vehicle by {@code turnScale} of what they would with grip. */
record SkidSteer(Kinematics.Differential sides, Limits limits, double turnScale) implements Model {
  @Override
  public Input input(Command command) {
    Twist motion = sides.motion(command);
    return new Input(motion.speed(), motion.turnRate());
  }

  @Override
  public Command command(Input input) {
    return new Command.Velocity(input.speed(), input.turn());
  }

  @Override
  public double turnRate(Input input) {
    return turnScale * input.turn();
  }

  @Override
  public double turnGain(double speed) {
    return turnScale;
  }

  @Override
  public double lag() {
    return 0;
  }

  @Override
  public List<Band> limits(Input near) {
    double slowest = sides.counterRotation() ? -limits.speed() : 0;
    double lateral = near.speed() * near.turn();
    return List.of(
        new Band(1, -sides.halfTrack(), slowest, limits.speed()),
        new Band(1, sides.halfTrack(), slowest, limits.speed()),
        Band.ofTurn(limits.turnRate()),
        Band.tangent(near, lateral, near.turn(), near.speed(), limits.lateralAcceleration()));
  }

  @Override
  public List<Band> rateLimits(Input from) {
    return List.of(sideRate(from, -sides.halfTrack()), sideRate(from, sides.halfTrack()));
  }

  /** For the side that lies {@code arm} m to the right. */
  private Band sideRate(Input from, double arm) {
    boolean reversing = sides.counterRotation() && from.speed() + arm * from.turn() < 0;
    return reversing
        ? new Band(1, arm, -limits.acceleration(), limits.braking())
        : new Band(1, arm, -limits.braking(), limits.acceleration());
  }
}
