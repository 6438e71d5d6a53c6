package dev.underway.math.control;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;

/**
 * Follows headings and velocities, for a controller whose own law is about paths. With it, such a
 * controller also serves the behaviors that spin on the spot or reverse.
 */
public final class Manoeuvres {
  /** The turn rate per radian of error, in 1/s. It suits motors that lag by up to 0.15 s. */
  private static final double HEADING_GAIN = 3;

  /** A learned turn scale below this is not believed. */
  private static final double LEAST_TURN_SCALE = 0.3;

  private Manoeuvres() {}

  /**
   * The command for a reference, turning harder by the slip that the estimator has learned.
   *
   * @throws IllegalArgumentException if the reference is neither a heading nor a velocity
   */
  public static Command follow(Reference reference, Estimate estimate, Vehicle vehicle) {
    double turnScale = Math.max(LEAST_TURN_SCALE, estimate.bias(Bias.TURN_SCALE, 1));
    if (reference instanceof Reference.Velocity velocity) {
      Twist motion = velocity.motion();
      return new Command.Velocity(motion.speed(), motion.turnRate() / turnScale);
    }
    if (reference instanceof Reference.Heading heading) {
      double error = heading.heading().minus(estimate.pose().heading()).radians();
      double left = Math.abs(error) / turnScale;
      double turnRate = Math.min(HEADING_GAIN * left, mostTurn(vehicle, heading.speed(), left));
      return new Command.Velocity(heading.speed(), Math.copySign(turnRate, error));
    }
    throw new IllegalArgumentException(reference.kind() + " is neither a heading nor a velocity");
  }

  /** The fastest turn that costs no speed, and that half the braking ends within an angle. */
  private static double mostTurn(Vehicle vehicle, double speed, double angle) {
    double most = vehicle.limits().turnRate();
    Kinematics kinematics = vehicle.kinematics();
    if (kinematics.turningRadius() > 0) {
      most = Math.min(most, Math.abs(speed) / kinematics.turningRadius());
    }
    if (kinematics instanceof Kinematics.Differential sides && angle > 0) {
      most = Math.min(most, Math.sqrt(vehicle.limits().braking() / sides.halfTrack() * angle));
    }
    return Math.min(most, vehicle.limits().lateralAcceleration() / Math.abs(speed));
  }
}
