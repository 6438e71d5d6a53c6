package dev.underway.tools.console.api;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.tools.console.json.Fields;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A route as a list of points in JSON, with the columns of its CSV. Lanes and points count from
 * one.
 */
final class Waypoints {
  private static final int MOST = 20_000;

  /** From the site's origin, in m: half way round the earth. */
  private static final double FURTHEST = 2e7;

  private Waypoints() {}

  /** The route through the points, driven in a lane that counts from zero. */
  static Route read(List<Fields> points, int lane) {
    requireFew(points.size());
    SortedMap<Integer, List<Fields>> byLane = new TreeMap<>();
    List<LaneChange> changes = new ArrayList<>();
    for (Fields point : points) {
      point.only("x", "y", "speed", "lane", "to_lane", "to_point");
      int from = point.has("lane") ? point.index("lane") : 0;
      List<Fields> own = byLane.computeIfAbsent(from, it -> new ArrayList<>());
      if (point.has("to_lane") || point.has("to_point")) {
        changes.add(
            new LaneChange.AtPoint(
                from, own.size(), point.index("to_lane"), point.index("to_point")));
      }
      own.add(point);
    }
    if (byLane.isEmpty()) {
      throw Problem.badRequest("a route needs a point");
    } else if (byLane.lastKey() >= byLane.size()) {
      throw Problem.badRequest("the lanes must be numbered 1, 2 and so on");
    }
    try {
      return new Route(byLane.values().stream().map(Waypoints::lane).toList(), lane, changes);
    } catch (IllegalArgumentException e) {
      throw Problem.badRequest(String.valueOf(e.getMessage()));
    }
  }

  /**
   * All the points; or of too many, some that are evenly spread, with each lane's first and last.
   */
  static List<Json> write(Route route) {
    Map<List<Integer>, LaneChange.AtPoint> changes = new HashMap<>();
    for (LaneChange change : route.changes()) {
      if (change instanceof LaneChange.AtPoint link) {
        changes.put(List.of(link.from(), link.point()), link);
      }
    }
    int stride = 1 + (count(route) - 1) / MOST;
    List<Json> points = new ArrayList<>();
    for (int lane = 0; lane < route.lanes().size(); lane++) {
      Lane own = route.lanes().get(lane);
      int last = own.speeds().size() - 1;
      for (int next = 0; next < last + stride; next += stride) {
        int i = Math.min(next, last);
        Point at = own.line().points().get(i);
        Json point =
            Json.of("x", at.x())
                .and("y", at.y())
                .and("speed", own.speeds().get(i))
                .and("lane", lane + 1);
        LaneChange.AtPoint link = changes.get(List.of(lane, i));
        points.add(
            link == null
                ? point
                : point.and("to_lane", link.to() + 1).and("to_point", link.toPoint() + 1));
      }
    }
    return points;
  }

  static boolean isThinned(Route route) {
    return count(route) > MOST;
  }

  static int count(Route route) {
    return route.lanes().stream().mapToInt(it -> it.speeds().size()).sum();
  }

  static void requireFew(int points) {
    if (points > MOST) {
      throw new Problem(
          Problem.TOO_LARGE,
          "the console takes up to %d points, not %d; the shell's 'route' takes more"
              .formatted(MOST, points));
    }
  }

  static Point point(Fields fields) {
    Point point = new Point(fields.number("x"), fields.number("y"));
    if (point.length() > FURTHEST) {
      throw Problem.badRequest(
          "(%s, %s) is too far from the site's origin".formatted(point.x(), point.y()));
    }
    return point;
  }

  private static Lane lane(List<Fields> points) {
    return new Lane(
        new Polyline(points.stream().map(Waypoints::point).toList()),
        Numbers.of(
            points.stream()
                .mapToDouble(it -> it.positive("speed").orElse(Double.POSITIVE_INFINITY))
                .toArray()));
  }
}
