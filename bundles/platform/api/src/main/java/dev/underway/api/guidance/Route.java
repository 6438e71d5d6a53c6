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
 * <p>A route may have several lanes. A change of lane gives the vehicle the same route with another
 * {@code lane}, so whoever reads only {@link #line} and {@link #speeds} need not know of lanes.
 *
 * @param lane the index of the lane being driven
 */
public record Route(List<Lane> lanes, int lane, List<LaneChange> changes) {
  public Route {
    lanes = List.copyOf(lanes);
    changes = List.copyOf(changes);
    requireLane(lanes, lane);
    for (LaneChange change : changes) {
      requireLane(lanes, change.to());
      if (change instanceof LaneChange.AtPoint link) {
        requirePoint(lanes, link.from(), link.point());
        requirePoint(lanes, link.to(), link.toPoint());
        if (link.from() == link.to()) {
          throw new IllegalArgumentException(
              "a change from lane " + (link.to() + 1) + " leads to that same lane");
        }
      }
    }
  }

  /** A route of one lane. */
  public Route(Polyline line, Numbers speeds) {
    this(List.of(new Lane(line, speeds)), 0, List.of());
  }

  /** A route with no speeds of its own. */
  public static Route through(List<Point> points) {
    double[] speeds = new double[points.size()];
    Arrays.fill(speeds, Double.POSITIVE_INFINITY);
    return new Route(new Polyline(points), Numbers.of(speeds));
  }

  /** Of the lane being driven. */
  public Polyline line() {
    return lanes.get(lane).line();
  }

  /** Of the lane being driven: see {@link Lane}. */
  public Numbers speeds() {
    return lanes.get(lane).speeds();
  }

  /** The pose on the first point, facing along the route. */
  public Pose start() {
    return new Pose(line().pointAt(0), line().directionAt(0));
  }

  /** The same route, driven in another lane. */
  public Route inLane(int other) {
    return new Route(lanes, other, changes);
  }

  private static void requireLane(List<Lane> lanes, int lane) {
    if (lane < 0 || lane >= lanes.size()) {
      throw new IllegalArgumentException(
          "there is no lane %s; the route has %s".formatted(lane + 1, lanes.size()));
    }
  }

  private static void requirePoint(List<Lane> lanes, int lane, int point) {
    requireLane(lanes, lane);
    int points = lanes.get(lane).line().points().size();
    if (point < 0 || point >= points) {
      throw new IllegalArgumentException(
          "lane %s has no point %s; it has %s".formatted(lane + 1, point + 1, points));
    }
  }
}
