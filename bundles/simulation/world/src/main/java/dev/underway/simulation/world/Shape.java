package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * All that lies within a radius of a segment: a cylinder, a piece of wall, or a piece of tape.
 *
 * @param radius in m; zero for a wall of no thickness
 */
public record Shape(Point from, Point to, double radius) {
  public static Shape circle(Point centre, double radius) {
    return new Shape(centre, centre, radius);
  }

  /** The pieces of a line through some points, with a width in m. */
  public static List<Shape> line(List<Point> points, double width) {
    return IntStream.range(1, points.size())
        .mapToObj(i -> new Shape(points.get(i - 1), points.get(i), width / 2))
        .toList();
  }

  /** The edges of a polygon that is given in a body's frame. */
  public static List<Shape> outline(Polygon polygon, Pose pose) {
    List<Point> corners = polygon.corners();
    return line(
        Stream.concat(corners.stream(), Stream.of(corners.get(0))).map(pose::toWorld).toList(), 0);
  }

  /** From a point to the surface, in m; negative inside. */
  public double distanceTo(Point point) {
    return fromAxis(point) - radius;
  }

  /** Between two surfaces, in m; zero or less if they touch. */
  double distanceTo(Shape other) {
    double axes =
        separates(other) && other.separates(this)
            ? 0
            : Math.min(
                Math.min(fromAxis(other.from), fromAxis(other.to)),
                Math.min(other.fromAxis(from), other.fromAxis(to)));
    return axes - radius - other.radius;
  }

  /** How far a ray in a direction of length 1 goes until it meets this, in m; infinite if never. */
  double hitBy(Point origin, Point direction) {
    double nearest =
        Math.min(hitEnd(from.minus(origin), direction), hitEnd(to.minus(origin), direction));
    Point axis = to.minus(from);
    double slant = direction.cross(axis);
    if (slant == 0) {
      return nearest;
    }
    // Only the face that is turned towards the ray can be met.
    Point out = new Point(-axis.y(), axis.x()).times(Math.copySign(radius, slant) / axis.length());
    Point face = from.plus(out).minus(origin);
    double range = face.cross(axis) / slant;
    double share = face.cross(direction) / slant;
    return range >= 0 && share >= 0 && share <= 1 ? Math.min(nearest, range) : nearest;
  }

  private double hitEnd(Point centre, Point direction) {
    double ahead = centre.dot(direction);
    double aside = centre.cross(direction);
    return ahead < 0 || Math.abs(aside) > radius
        ? Double.POSITIVE_INFINITY
        : Math.max(0, ahead - Math.sqrt(radius * radius - aside * aside));
  }

  private double fromAxis(Point point) {
    Point axis = to.minus(from);
    Point offset = point.minus(from);
    double squared = axis.dot(axis);
    double share = squared == 0 ? 0 : Math.max(0, Math.min(1, axis.dot(offset) / squared));
    return offset.distanceTo(axis.times(share));
  }

  /** Whether the other's ends lie on opposite sides of this one's line. */
  private boolean separates(Shape other) {
    Point axis = to.minus(from);
    return axis.cross(other.from.minus(from)) * axis.cross(other.to.minus(from)) < 0;
  }
}
