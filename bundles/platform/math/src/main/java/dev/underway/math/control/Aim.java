package dev.underway.math.control;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;

/**
 * A heading or a path, as a controller whose own law is about the heading needs it.
 *
 * @param error from the vehicle's heading to the wanted one, in rad, positive to the left
 * @param motion the speed, and the rate at which the wanted heading turns
 */
public record Aim(double error, Twist motion) {
  /** Directions are taken over this many m, to smooth over a path's own points. */
  private static final double CHORD = 0.1;

  /** How far ahead to aim at a crawl, in m. */
  private static final double NEAREST = 0.2;

  /** With an error of this many rad, a vehicle on a path only turns. */
  private static final double ASTRAY = 0.5;

  /** The share of its speed that is then left to a vehicle that cannot spin. */
  private static final double STEERAGE = 0.3;

  /**
   * On a path, it heads for a point ahead on the tangent, and slows down while it faces elsewhere.
   *
   * @param aimTime how many s of driving that point is ahead
   * @param lag of the wheels, in s; bends and braking begin that much earlier
   * @throws IllegalArgumentException if the reference is neither a heading nor a path
   */
  public static Aim of(
      Reference reference, Estimate estimate, Vehicle vehicle, double aimTime, double lag) {
    if (reference instanceof Reference.Heading it) {
      return new Aim(
          it.heading().minus(estimate.pose().heading()).radians(), new Twist(it.speed(), 0));
    }
    if (!(reference instanceof Reference.Path path)) {
      throw new IllegalArgumentException(reference.kind() + " is neither a heading nor a path");
    }
    Polyline line = path.line();
    double preview = lag * Math.abs(estimate.velocity().speed());
    double speed = Math.min(path.speedAt(0), path.speedAt(preview));
    Point ahead = direction(line, 0).unit().times(NEAREST + aimTime * speed);
    double error = estimate.pose().toBody(line.pointAt(0).plus(ahead)).direction().radians();
    double least = vehicle.kinematics().turningRadius() == 0 ? 0 : STEERAGE;
    speed *= Math.max(least, 1 - error * error / (ASTRAY * ASTRAY));
    double span = CHORD + 2 * preview;
    double curvature = direction(line, span).minus(direction(line, 0)).radians() / span;
    return new Aim(error, new Twist(speed, speed * curvature));
  }

  /** The command that truly turns faster than {@link #motion} by a correction in rad/s. */
  public Command command(double correction, Estimate estimate, Vehicle vehicle) {
    double most = vehicle.limits().turnRate();
    double turnRate = Math.max(-most, Math.min(motion.turnRate() + correction, most));
    return Manoeuvres.follow(
        new Reference.Velocity(new Twist(motion.speed(), turnRate)), estimate, vehicle);
  }

  private static Rotation direction(Polyline line, double along) {
    return line.pointAt(along + CHORD).minus(line.pointAt(along)).direction();
  }
}
