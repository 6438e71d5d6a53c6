package dev.underway.math.routing;

import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;

/** How tightly and how fast a vehicle is asked to drive. Lengths are in m and speeds in m/s. */
final class Handling {
  /** The share of a limit that a plan uses. The rest is left to the controller. */
  private static final double SHARE = 0.8;

  /** A car's tightest planned turn, over its tightest possible one. */
  private static final double STEERING_RESERVE = 1.1;

  /** The usual turn-in time in s for each m/s of a mission's speed, and its range in s. */
  private static final double TURN_IN_PER_SPEED = 0.14;

  private static final double LEAST_TURN_IN = 0.25;
  private static final double MOST_TURN_IN = 0.35;

  /** Near the stop, the speed falls with the distance at this rate in 1/s, to forgive delays. */
  private static final double CLOSING_RATE = 1.8;

  private static final double CREEP = 0.03;

  private final Limits limits;
  private final double turnScale;
  private final double halfTrack;
  private final double tightest;
  private final double radius;
  private final double maxCut;
  private final double braking;
  private final double turnIn;
  private final double swerve;

  Handling(Vehicle vehicle, Style style, double cruise) {
    limits = vehicle.limits();
    double turningRadius = vehicle.kinematics().turningRadius();
    double usual;
    if (vehicle.kinematics() instanceof Kinematics.Differential sides) {
      turnScale = style.turnScale();
      halfTrack = sides.halfTrack();
      tightest = Math.max(halfTrack, turningRadius / turnScale);
      usual = 3 * halfTrack;
    } else {
      turnScale = 1;
      halfTrack = 0;
      tightest = STEERING_RESERVE * turningRadius;
      usual = 1.5 * turningRadius;
    }
    radius = Math.max(tightest, style.cornerRadius() > 0 ? style.cornerRadius() : usual);
    swerve = style.swerve();
    maxCut = style.maxCut() * radius;
    braking = Math.min(style.braking(), limits.braking() / 2);
    turnIn = style.turnIn() > 0 ? style.turnIn() : usualTurnIn(Math.min(cruise, limits.speed()));
  }

  /** A mission in a hurry gives up some accuracy in the bends, or they would take all its time. */
  private static double usualTurnIn(double cruise) {
    return Math.max(LEAST_TURN_IN, Math.min(TURN_IN_PER_SPEED * cruise, MOST_TURN_IN));
  }

  /** How far before a corner an arc of this radius starts: ALTAR's equation 5.6. */
  static double cut(double radius, double turn) {
    return radius * StrictMath.tan(Math.abs(turn) / 2);
  }

  /** The radius of a corner that has room. */
  double radius() {
    return radius;
  }

  /** The radius of the tightest turn. */
  double tightest() {
    return tightest;
  }

  double maxCut() {
    return maxCut;
  }

  /** The curvature in 1/m that a change onto a line alongside adds; zero if none is made. */
  double swerve(double speed) {
    return Math.min(swerve / (speed * speed), 0.5 / radius);
  }

  /** The highest speed at a curvature in 1/m. */
  double speed(double curvature) {
    double bend = Math.abs(curvature);
    double commanded = bend / turnScale;
    double spread = commanded * halfTrack;
    double sides = Math.min(limits.speed() / (1 + spread), turnIn * limits.acceleration() / spread);
    double sliding = Math.sqrt(SHARE * limits.lateralAcceleration() / commanded);
    return Math.min(sides, Math.min(sliding, SHARE * limits.turnRate() / commanded));
  }

  /** The highest speed from which the vehicle can slow to {@code speed} within a distance. */
  double speedBefore(double speed, double distance) {
    return Math.sqrt(speed * speed + 2 * braking * distance);
  }

  /** The highest speed at a distance from the final stop. */
  double closingSpeed(double distance) {
    return CREEP + CLOSING_RATE * distance;
  }

  /**
   * How far a path reaches at a cruise speed: three seconds, and never less than it takes to stop.
   */
  double horizon(double cruise) {
    double speed = Math.min(cruise, limits.speed());
    return Math.max(2 * radius, Math.max(3 * speed, speed + speed * speed / (2 * braking)));
  }
}
