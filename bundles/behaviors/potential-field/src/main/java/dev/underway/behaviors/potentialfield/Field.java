package dev.underway.behaviors.potentialfield;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.behaviors.potentialfield.PotentialFieldPlugin.Config;
import java.util.List;

/**
 * The forces on the vehicle, in its own frame and as shares of the goal's pull. The nearest
 * obstacle on the left, the nearest ahead and the nearest on the right each push.
 */
record Field(Point pull, Point left, Point ahead, Point right) {
  /** Half the width of what counts as ahead, in rad: that of a sonar's cone. */
  private static final double AHEAD = Math.toRadians(15);

  /** No gap counts as less, in m, so that every force is finite. */
  private static final double TOUCHING = 0.01;

  /** From a goal and obstacles that are given in the body's frame. */
  static Field of(Point goal, List<Point> obstacles, Polygon footprint, Config config) {
    // What lies further off than the goal must not keep the vehicle from it.
    double reach = Math.min(config.reach(), goal.length());
    Point[] nearest = {Point.ORIGIN, Point.ORIGIN, Point.ORIGIN};
    double[] gaps = {reach, reach, reach};
    for (Point obstacle : obstacles) {
      double bearing = obstacle.direction().radians();
      int sector = bearing > AHEAD ? 0 : bearing < -AHEAD ? 2 : 1;
      double gap = Math.max(TOUCHING, -footprint.depthOf(obstacle));
      if (gap < gaps[sector]) {
        gaps[sector] = gap;
        nearest[sector] = obstacle;
      }
    }
    double front = config.frontGap() / gaps[1];
    return new Field(
        towards(goal, 1),
        towards(nearest[0], -config.sideGap() / gaps[0]),
        towards(nearest[1], -front * front),
        towards(nearest[2], -config.sideGap() / gaps[2]));
  }

  Point force() {
    return pull.plus(left).plus(ahead).plus(right);
  }

  /** 1 if there is more room on the left, and otherwise −1. */
  int freerSide() {
    return left.length() < right.length() ? 1 : -1;
  }

  private static Point towards(Point point, double strength) {
    return point.length() == 0 ? Point.ORIGIN : point.times(strength / point.length());
  }
}
