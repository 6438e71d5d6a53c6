package dev.underway.api.geometry;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Points joined by straight segments, and addressed by the distance along them in m. Segment {@code
 * i} runs from point {@code i} to the next. Points may repeat.
 */
public final class Polyline {
  private final List<Point> points;
  private final double[] along;

  /**
   * Where a point lies beside a polyline.
   *
   * @param along the distance along the line to its nearest point, in m
   * @param offset the distance from there, in m, positive to the left
   */
  public record Projection(double along, double offset) {}

  /** Joins one or more finite points. */
  public Polyline(List<Point> points) {
    this.points = List.copyOf(points);
    if (points.isEmpty() || !this.points.get(0).isFinite()) {
      throw new IllegalArgumentException("a polyline needs a finite first point");
    }
    along = new double[points.size()];
    for (int i = 1; i < along.length; i++) {
      along[i] = along[i - 1] + this.points.get(i).distanceTo(this.points.get(i - 1));
      if (!Double.isFinite(along[i])) {
        throw new IllegalArgumentException("point " + (i + 1) + " of the polyline is not finite");
      }
    }
  }

  public List<Point> points() {
    return points;
  }

  public double length() {
    return along[along.length - 1];
  }

  /** The distance along the line to one of its points. */
  public double along(int index) {
    return along[index];
  }

  /**
   * The segment that holds a distance, or the first or last one beyond the ends. It is never a
   * segment without length, unless the whole line has none.
   */
  public int segmentAt(double distance) {
    double within = Math.max(0, Math.min(distance, Math.nextDown(length())));
    int low = 0;
    int high = along.length - 2;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (along[middle] <= within) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** The point at a distance. Beyond its ends, the line goes straight on. */
  public Point pointAt(double distance) {
    int segment = segmentAt(distance);
    return points.get(segment).plus(unit(segment).times(distance - along[segment]));
  }

  /** The direction of the segment at a distance. */
  public Rotation directionAt(double distance) {
    return unit(segmentAt(distance)).direction();
  }

  /** Projects a point onto the whole line. */
  public Projection project(Point point) {
    return project(point, 0, length());
  }

  /**
   * Projects a point onto the part between two distances, which keeps a line that crosses itself
   * from answering with the wrong branch. Of two parts equally near, the earlier wins.
   */
  public Projection project(Point point, double from, double to) {
    double start = Math.max(0, Math.min(from, length()));
    double end = Math.max(start, Math.min(to, length()));
    Projection best = new Projection(start, Double.POSITIVE_INFINITY);
    for (int i = segmentAt(start), last = segmentAt(end); i <= last; i++) {
      Point unit = unit(i);
      Point offset = point.minus(points.get(i));
      double limit = Math.min(end, along[Math.min(i + 1, along.length - 1)]);
      double at = Math.max(Math.max(start, along[i]), Math.min(along[i] + offset.dot(unit), limit));
      double distance = offset.distanceTo(unit.times(at - along[i]));
      if (distance < Math.abs(best.offset())) {
        best = new Projection(at, Math.copySign(distance, unit.cross(offset)));
      }
    }
    return best;
  }

  /** The fraction of {@code edge}, from 0 to 1, at which it is nearest to {@code offset}. */
  static double nearest(Point edge, Point offset) {
    double squared = edge.dot(edge);
    return squared == 0 ? 0 : Math.max(0, Math.min(1, edge.dot(offset) / squared));
  }

  private Point unit(int segment) {
    if (length() == 0 || along[segment + 1] == along[segment]) {
      return Point.ORIGIN;
    }
    Point edge = points.get(segment + 1).minus(points.get(segment));
    return edge.times(1 / edge.length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Polyline line && points.equals(line.points));
  }

  @Override
  public int hashCode() {
    return points.hashCode();
  }

  @Override
  public String toString() {
    return "Polyline[" + points.size() + " points, " + length() + " m]";
  }
}
