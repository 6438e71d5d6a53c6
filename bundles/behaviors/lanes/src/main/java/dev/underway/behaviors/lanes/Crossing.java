package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import java.util.Optional;

/** One of the site's crossings, as a vehicle of some outline meets it. */
record Crossing(String name, Polygon area, Outline vehicle) {
  /** The border is found to within so many m. */
  private static final double STEP = 0.02;

  /**
   * A way through it.
   *
   * @param entry how far the vehicle can drive before its nose is inside, in m
   * @param exit how far it must drive until its tail is outside, in m; infinite if it never is
   */
  record Passage(double entry, double exit) {}

  /** How far a point of the vehicle's axis is from touching it, in m; below zero if it does. */
  double distance(Point point) {
    return -area.depthOf(point) - vehicle.halfWidth();
  }

  boolean holds(Pose pose) {
    return distance(pose.position()) < vehicle.front() + vehicle.rear()
        && vehicle.axis(pose).stream().anyMatch(it -> distance(it) < 0);
  }

  /** No sensible way through it is longer, in m. */
  double girth() {
    Polyline border = new Polyline(area.corners());
    return border.length() + border.pointAt(0).distanceTo(border.pointAt(border.length()));
  }

  /** The first on a way that starts at the vehicle's pose. */
  Optional<Passage> passage(Polyline way) {
    double in = border(way, 0, 1);
    if (Double.isInfinite(in)) {
      return Optional.empty();
    }
    double out = border(way, in, -1) + vehicle.rear();
    return Optional.of(
        new Passage(in - vehicle.front(), out <= way.length() ? out : Double.POSITIVE_INFINITY));
  }

  /** Walks along a way from outside ({@code side} 1) or from inside (−1), until that changes. */
  private double border(Polyline way, double from, int side) {
    for (double along = from; along <= way.length(); ) {
      double left = side * distance(way.pointAt(along));
      if (left < 0) {
        return along;
      }
      along += Math.max(STEP, left);
    }
    return Double.POSITIVE_INFINITY;
  }
}
