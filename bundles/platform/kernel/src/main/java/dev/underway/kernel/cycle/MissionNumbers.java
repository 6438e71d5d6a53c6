package dev.underway.kernel.cycle;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;

/**
 * A mission as the numbers of a step: speed, 1 to loop or 0, tolerance, lane and the count of
 * lanes; for each lane its count of points, and x, y and speed of each; and then the changes of
 * lane, each as from, point, to and point, or as −1, time and to.
 */
final class MissionNumbers {
  private static final int TIMED = -1;

  private MissionNumbers() {}

  static Numbers of(Mission mission) {
    Route route = mission.route();
    DoubleStream.Builder out = DoubleStream.builder();
    out.add(mission.speed()).add(mission.loop() ? 1 : 0).add(mission.tolerance());
    out.add(route.lane()).add(route.lanes().size());
    for (Lane lane : route.lanes()) {
      List<Point> points = lane.line().points();
      out.add(points.size());
      for (int i = 0; i < points.size(); i++) {
        out.add(points.get(i).x()).add(points.get(i).y()).add(lane.speeds().get(i));
      }
    }
    for (LaneChange change : route.changes()) {
      if (change instanceof LaneChange.AtPoint link) {
        out.add(link.from()).add(link.point()).add(link.to()).add(link.toPoint());
      } else if (change instanceof LaneChange.AtTime timed) {
        out.add(TIMED).add(timed.time()).add(timed.to());
      }
    }
    return Numbers.of(out.build().toArray());
  }

  static Optional<Mission> read(Numbers numbers) {
    if (numbers.size() == 0) {
      return Optional.empty();
    }
    PrimitiveIterator.OfDouble in = DoubleStream.of(numbers.toArray()).iterator();
    double speed = in.nextDouble();
    boolean loop = whole(in) == 1;
    double tolerance = in.nextDouble();
    int lane = whole(in);
    List<Lane> lanes = new ArrayList<>();
    for (int left = whole(in); left > 0; left--) {
      lanes.add(lane(in));
    }
    List<LaneChange> changes = new ArrayList<>();
    while (in.hasNext()) {
      int from = whole(in);
      changes.add(
          from == TIMED
              ? new LaneChange.AtTime(in.nextDouble(), whole(in))
              : new LaneChange.AtPoint(from, whole(in), whole(in), whole(in)));
    }
    return Optional.of(new Mission(new Route(lanes, lane, changes), speed, loop, tolerance));
  }

  private static Lane lane(PrimitiveIterator.OfDouble in) {
    List<Point> points = new ArrayList<>();
    double[] speeds = new double[whole(in)];
    for (int i = 0; i < speeds.length; i++) {
      points.add(new Point(in.nextDouble(), in.nextDouble()));
      speeds[i] = in.nextDouble();
    }
    return new Lane(new Polyline(points), Numbers.of(speeds));
  }

  private static int whole(PrimitiveIterator.OfDouble in) {
    return (int) in.nextDouble();
  }
}
