package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * A route on its way from a client. The vehicle sees nothing of it until it is whole. Its parts may
 * come in any order and more than once, and one that is refused changes nothing.
 */
final class Upload {
  static final int MOST_LANES = 16;
  static final int MOST_POINTS = 0xFFFF;
  static final int MOST_CHANGES = 1000;

  /** The kinds of lane change. */
  static final int AT_POINT = 0;

  static final int AT_TIME = 1;

  /** From the site's origin along either axis, in m. */
  private static final double FURTHEST = 50_000;

  /** In m/s. The guard holds the vehicle to its own limit. */
  private static final double FASTEST = 1000;

  private record Waypoint(Point point, double speed) {}

  /** A list of a declared size, which is filled piece by piece. */
  private record Parts<T>(String name, int size, SortedMap<Integer, T> arrived) {
    Parts(String name, int size) {
      this(name, size, new TreeMap<>());
    }

    void fill(Payload in, Function<Payload, T> reader) {
      int number = in.u16("the first of the " + name, 1, size);
      Map<Integer, T> more = new TreeMap<>();
      while (in.hasMore()) {
        if (number > size) {
          throw new RefusedException("only %s %s were announced".formatted(size, name));
        }
        more.put(number++, reader.apply(in));
      }
      arrived.putAll(more);
    }

    List<T> whole() {
      if (arrived.size() < size) {
        throw new RefusedException(
            "only %s of the %s %s have come".formatted(arrived.size(), size, name));
      }
      return List.copyOf(arrived.values());
    }
  }

  private final double speed;
  private final double tolerance;
  private final boolean loop;
  private final int lane;
  private final Parts<LaneChange> changes;
  private final List<Parts<Waypoint>> lanes = new ArrayList<>();

  /** Begins with a route's outline. */
  Upload(Payload in) {
    speed = in.f64("the cruise speed", 0.001, FASTEST);
    tolerance = in.f64("the tolerance", 0, FURTHEST);
    loop = in.flag("loop");
    changes = new Parts<>("changes", in.u16("the number of changes", 0, MOST_CHANGES));
    int count = in.u8("the number of lanes", 1, MOST_LANES);
    lane = in.u8("the lane to drive", 0, count);
    for (int i = 1; i <= count; i++) {
      String name = "points of lane " + i;
      lanes.add(new Parts<>(name, in.u16("the number of " + name, 1, MOST_POINTS)));
    }
    in.end();
    if (lanes.stream().mapToInt(Parts::size).sum() > MOST_POINTS) {
      throw new RefusedException("all lanes together may have " + MOST_POINTS + " points");
    }
  }

  void addPoints(Payload in) {
    lanes.get(lane(in)).fill(in, Upload::waypoint);
  }

  void addChanges(Payload in) {
    changes.fill(in, this::change);
  }

  /**
   * The whole of it.
   *
   * @param present the index of the lane being driven, which stays unless the client named one
   */
  Mission mission(int present) {
    List<Lane> whole = lanes.stream().map(it -> toLane(it.whole())).toList();
    int kept = present < whole.size() ? present : 0;
    try {
      Route route = new Route(whole, lane == 0 ? kept : lane - 1, changes.whole());
      return new Mission(route, speed, loop, tolerance);
    } catch (IllegalArgumentException e) {
      throw new RefusedException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Waypoint waypoint(Payload in) {
    Point point = new Point(in.f64("x", -FURTHEST, FURTHEST), in.f64("y", -FURTHEST, FURTHEST));
    double speed = in.f64("a point's speed", 0, FASTEST);
    return new Waypoint(point, speed == 0 ? Double.POSITIVE_INFINITY : speed);
  }

  private LaneChange change(Payload in) {
    return in.u8("the kind of change", AT_POINT, AT_TIME) == AT_POINT
        ? new LaneChange.AtPoint(lane(in), point(in), lane(in), point(in))
        : new LaneChange.AtTime(in.f64("the time", 0, Double.MAX_VALUE), lane(in));
  }

  private int lane(Payload in) {
    return in.u8("the lane", 1, lanes.size()) - 1;
  }

  private static int point(Payload in) {
    return in.u16("the point", 1, MOST_POINTS) - 1;
  }

  private static Lane toLane(List<Waypoint> points) {
    return new Lane(
        new Polyline(points.stream().map(Waypoint::point).toList()),
        Numbers.of(points.stream().mapToDouble(Waypoint::speed).toArray()));
  }
}
