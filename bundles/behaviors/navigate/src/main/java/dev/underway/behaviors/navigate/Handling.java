package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.behaviors.navigate.NavigatePlugin.Config;
import java.util.DoubleSummaryStatistics;

/**
 * What a vehicle can do, with some of it held back for the controller's corrections.
 *
 * @param cruise the highest speed, in m/s
 * @param turnScale the turn that the vehicle makes, over the turn that it is told
 */
record Handling(Vehicle vehicle, Config config, double cruise, double turnScale) {
  /** The speed in the tightest spots, backwards, and into the unseen, in m/s. */
  static final double CREEP = 0.3;

  /** No path controller holds a bend of a smaller radius, in m. */
  private static final double TIGHTEST = 0.35;

  /** The share of a limit that plans use. */
  private static final double USED = 0.85;

  /** Skidding wheels may turn this much less than told, before an estimator has noticed. */
  private static final double SKID = 0.7;

  static Handling of(Vehicle vehicle, Config config, double speed, Estimate estimate) {
    double turnScale = Math.max(0.3, Math.min(estimate.bias(Bias.TURN_SCALE, 1), 1));
    return new Handling(vehicle, config, Math.min(speed, vehicle.limits().speed()), turnScale);
  }

  /** The side of a map's cell for a vehicle, in m. */
  static double cellFor(Vehicle vehicle) {
    return Math.max(0.04, Math.min(2 * halfWidthOf(vehicle) / 7, 0.2));
  }

  private static double halfWidthOf(Vehicle vehicle) {
    DoubleSummaryStatistics across =
        vehicle.footprint().corners().stream().mapToDouble(Point::y).summaryStatistics();
    return (across.getMax() - across.getMin()) / 2;
  }

  double halfWidth() {
    return halfWidthOf(vehicle);
  }

  boolean spins() {
    return vehicle.kinematics().turningRadius() == 0;
  }

  /** Of the tightest bend, in m. */
  double radius() {
    Kinematics kinematics = vehicle.kinematics();
    double scale =
        kinematics instanceof Kinematics.Differential ? Math.min(SKID, turnScale) : turnScale;
    return Math.max(TIGHTEST, kinematics.turningRadius() / scale / USED);
  }

  /** In m/s². A slow vehicle takes a second to stop, which leaves its motors time to follow. */
  double braking() {
    return Math.min(USED * USED * vehicle.limits().braking(), Math.max(cruise, CREEP));
  }

  /** From a speed in m/s, in m. */
  double stoppingDistance(double speed) {
    return speed * speed / (2 * braking());
  }

  /** On the spot, in rad/s. */
  double spinRate() {
    double corners = 2 * Math.max(cruise, CREEP) / vehicle.footprint().reach();
    return Math.min(vehicle.limits().turnRate() * turnScale, Math.min(corners, 1.5));
  }

  /** The highest speed at a curvature in 1/m. */
  double speedInBend(double curvature) {
    Limits limits = vehicle.limits();
    double told = Math.abs(curvature) / turnScale;
    double speed =
        USED * Math.min(limits.turnRate() / told, Math.sqrt(limits.lateralAcceleration() / told));
    if (vehicle.kinematics() instanceof Kinematics.Differential sides) {
      speed = Math.min(speed, limits.speed() / (1 + told * sides.halfTrack()));
    }
    return Math.min(cruise, speed);
  }

  /** The highest speed with so many m of room round the footprint. */
  double speedWithRoom(double room) {
    return Math.min(cruise, CREEP + config.boldness() * Math.max(0, room - config.margin()));
  }
}
