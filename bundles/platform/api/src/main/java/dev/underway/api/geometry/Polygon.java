package dev.underway.api.geometry;

import java.util.List;

/** An area, by its corners in either order. The last corner joins the first. */
public record Polygon(List<Point> corners) {
  public Polygon {
    corners = List.copyOf(corners);
    if (corners.size() < 3) {
      throw new IllegalArgumentException("a polygon needs at least three corners");
    }
  }

  /** A rectangle centred on the origin, {@code length} m along x and {@code width} m along y. */
  public static Polygon rectangle(double length, double width) {
    double x = length / 2;
    double y = width / 2;
    return new Polygon(
        List.of(new Point(x, y), new Point(-x, y), new Point(-x, -y), new Point(x, -y)));
  }

  /** The distance from a point to the outline, in m: positive inside and negative outside. */
  public double depthOf(Point point) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    Point from = corners.get(corners.size() - 1);
    for (Point to : corners) {
      Point edge = to.minus(from);
      Point offset = point.minus(from);
      nearest = Math.min(nearest, offset.distanceTo(edge.times(Polyline.nearest(edge, offset))));
      if ((from.y() > point.y()) != (to.y() > point.y())
          && (edge.cross(offset) > 0) == (edge.y() > 0)) {
        inside = !inside;
      }
      from = to;
    }
    return inside ? nearest : -nearest;
  }

  /** The radius of the smallest circle about the origin that holds this polygon, in m. */
  public double reach() {
    return corners.stream().mapToDouble(Point::length).max().orElseThrow();
  }
}
