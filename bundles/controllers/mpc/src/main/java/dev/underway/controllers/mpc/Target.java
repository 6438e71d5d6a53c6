package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;

/**
 * Where and how fast the vehicle should be at the end of a step.
 *
 * @param point on the path, beside where the vehicle is predicted to be
 * @param direction the path's there
 * @param tangent the unit vector in that direction
 * @param speed in m/s
 */
record Target(Point point, Rotation direction, Point tangent, double speed) {
  /** Directions are taken over this many m to either side, to smooth over a path's own points. */
  private static final double CHORD = 0.1;

  /** The vehicle is looked for this many m beyond its travel, and so never on another branch. */
  private static final double REACH = 0.3;

  /** The target for a vehicle at a distance along a line. */
  static Target at(Polyline line, double along, double speed) {
    Rotation direction = line.pointAt(along + CHORD).minus(line.pointAt(along - CHORD)).direction();
    return new Target(line.pointAt(along), direction, direction.unit(), speed);
  }

  /** The distance along a line of a pose that is {@code travel} m on from one at {@code from}. */
  static double locate(Polyline line, Pose pose, double from, double travel) {
    return line.project(pose.position(), from, from + travel + REACH).along();
  }

  /** In m, positive to the left. */
  double offset(Pose pose) {
    return tangent.cross(pose.position().minus(point));
  }

  /** In rad, positive to the left. */
  double headingError(Pose pose) {
    return pose.heading().minus(direction).radians();
  }
}
