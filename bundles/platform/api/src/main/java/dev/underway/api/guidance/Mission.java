package dev.underway.api.guidance;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import java.util.ArrayList;
import java.util.List;

/**
 * A vehicle's job: a route to keep to, or goals to reach by any way.
 *
 * @param speed the cruise speed in m/s, which also caps the route's own speeds
 * @param loop whether to go from the last point to the first and drive the route again, for ever
 * @param tolerance if above zero, the route's points are goals, each reached within so many m
 */
public record Mission(Route route, double speed, boolean loop, double tolerance) {
  /** The tolerance of goals for which a user has named none, in m. */
  public static final double USUAL_TOLERANCE = 0.3;

  public Mission {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed must be above zero, not " + speed);
    }
    if (!(tolerance >= 0 && Double.isFinite(tolerance))) {
      throw new IllegalArgumentException("the tolerance must be zero or more, not " + tolerance);
    }
  }

  /** A route to keep to. */
  public Mission(Route route, double speed, boolean loop) {
    this(route, speed, loop, 0);
  }

  /** Goals to reach in turn, once. */
  public static Mission toGoals(List<Point> goals, double speed, double tolerance) {
    return new Mission(Route.through(goals), speed, false, tolerance);
  }

  /** The same job on another route. */
  public Mission on(Route other) {
    return new Mission(other, speed, loop, tolerance);
  }

  /** The line of one lap, which in a loop leads back to the first point. */
  public Polyline lap() {
    if (!loop) {
      return route.line();
    }
    List<Point> points = new ArrayList<>(route.line().points());
    points.add(points.get(0));
    return new Polyline(points);
  }

  /** Whether the way between the points is free, so that leaving their line is no error. */
  public boolean hasGoals() {
    return tolerance > 0;
  }
}
