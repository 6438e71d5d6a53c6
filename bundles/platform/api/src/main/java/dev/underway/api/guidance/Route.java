package dev.underway.api.guidance;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Numbers;
import java.util.Arrays;
import java.util.List;

/**
 * The points that a user wants driven, in order and none dropped. A goal is a route of one point.
 *
 * @param speeds for each point, the highest speed on the leg that leads to it, in m/s; infinite
 *     where the user gave none
 */
public record Route(Polyline line, Numbers speeds) {
  public Route {
    if (speeds.size() != line.points().size()) {
      throw new IllegalArgumentException("a route needs a speed for each point");
    }
    for (int i = 0; i < speeds.size(); i++) {
      if (!(speeds.get(i) > 0)) {
        throw new IllegalArgumentException("the speed at point " + (i + 1) + " is not above zero");
      }
    }
  }

  /** A route with no speeds of its own. */
  public static Route through(List<Point> points) {
    double[] speeds = new double[points.size()];
    Arrays.fill(speeds, Double.POSITIVE_INFINITY);
    return new Route(new Polyline(points), Numbers.of(speeds));
  }

  /** The pose on the first point, facing along the route. */
  public Pose start() {
    return new Pose(line.pointAt(0), line.directionAt(0));
  }
}
