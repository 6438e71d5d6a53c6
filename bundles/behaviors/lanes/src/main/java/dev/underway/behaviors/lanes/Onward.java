package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import java.util.ArrayList;
import java.util.List;

/** Carries a path on along its mission's lane, to look further than a controller needs to. */
final class Onward {
  /** Between the points that it adds, in m. */
  private static final double SPACING = 0.5;

  private final Mission mission;

  /** In a loop two laps, so that the start is no end. */
  private final Polyline lane;

  Onward(Mission mission) {
    this.mission = mission;
    List<Point> points = new ArrayList<>(mission.lap().points());
    if (mission.loop()) {
      points.addAll(List.copyOf(points));
    }
    lane = new Polyline(points);
  }

  /** By identity, since comparing routes takes long. */
  @SuppressWarnings("ReferenceEquality")
  boolean isFor(Mission other) {
    return mission == other;
  }

  /** A path that starts {@code along} m into the lap, with up to {@code more} m added. */
  Polyline extend(Polyline path, double along, double more) {
    List<Point> points = new ArrayList<>(path.points());
    double from =
        lane.project(points.get(points.size() - 1), along, along + 2 * path.length()).along();
    double to = Math.min(from + more, lane.length());
    int count = (int) Math.ceil((to - from) / SPACING);
    for (int i = 1; i <= count; i++) {
      points.add(lane.pointAt(from + (to - from) * i / count));
    }
    return new Polyline(points);
  }
}
