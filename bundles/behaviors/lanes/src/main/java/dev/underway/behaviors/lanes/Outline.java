package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import java.util.stream.IntStream;

/** How far a vehicle reaches from its pose: ahead, behind and to either side, in m. */
record Outline(double front, double rear, double halfWidth) {
  /** No neighbour's word can make its axis have more points than this. */
  private static final int MOST_POINTS = 50;

  static Outline of(Vehicle vehicle) {
    List<Point> corners = vehicle.footprint().corners();
    return new Outline(
        corners.stream().mapToDouble(Point::x).max().orElseThrow(),
        -corners.stream().mapToDouble(Point::x).min().orElseThrow(),
        corners.stream().mapToDouble(it -> Math.abs(it.y())).max().orElseThrow());
  }

  /** Points from its tail to its nose, no further apart than it is wide. */
  List<Point> axis(Pose pose) {
    double length = front + rear;
    int gaps = Math.max(1, (int) Math.min(MOST_POINTS, Math.ceil(length / (2 * halfWidth))));
    return IntStream.rangeClosed(0, gaps)
        .mapToObj(i -> pose.toWorld(new Point(length * i / gaps - rear, 0)))
        .toList();
  }
}
