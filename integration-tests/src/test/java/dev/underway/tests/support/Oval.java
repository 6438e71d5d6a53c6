package dev.underway.tests.support;

import dev.underway.api.geometry.Point;

/** The oval of {@code track}, by its geometry and not by the product's route. */
public final class Oval {
  public static final double INNER = 3;
  public static final double OUTER = 3.6;

  private Oval() {}

  /** The radius of the lane that would pass through a point, in m. */
  public static double radiusAt(Point point) {
    return point.distanceTo(new Point(Math.max(0, Math.min(point.x(), 10)), 3));
  }
}
