package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import java.util.Arrays;
import java.util.List;

/** Rays at even steps about the way that a sensor faces. */
public final class Fan {
  private final double first;
  private final double step;
  private final Point[] directions;

  /** So many rays, at least two, with {@code width} rad from the first to the last. */
  public Fan(double width, int rays) {
    first = -width / 2;
    step = width / (rays - 1);
    directions = new Point[rays];
    Arrays.setAll(directions, ray -> new Rotation(first + ray * step).unit());
  }

  /** The first ray's direction, in rad. */
  public double first() {
    return first;
  }

  /** In rad. */
  public double step() {
    return step;
  }

  /** How far each ray goes, in m, and at most to {@code reach}. */
  public double[] cast(Pose sensor, List<Shape> obstacles, double reach) {
    double[] ranges = new double[directions.length];
    Arrays.fill(ranges, reach);
    Point ahead = sensor.heading().unit();
    for (Shape obstacle : obstacles) {
      if (obstacle.distanceTo(sensor.position()) < reach) {
        Point from = obstacle.from().minus(sensor.position());
        Point to = obstacle.to().minus(sensor.position());
        shorten(ranges, new Shape(turned(from, ahead), turned(to, ahead), obstacle.radius()));
      }
    }
    return ranges;
  }

  /**
   * Tries only the rays that pass through the circle round a shape, which is in the sensor's frame.
   */
  private void shorten(double[] ranges, Shape shape) {
    Point centre = shape.from().plus(shape.to()).times(0.5);
    double sine = (centre.distanceTo(shape.from()) + shape.radius()) / centre.length();
    double half = sine < 1 ? StrictMath.asin(sine) : Math.PI;
    double bearing = centre.direction().radians();
    for (int turns = -1; turns <= 1; turns++) {
      double middle = bearing + turns * 2 * Math.PI - first;
      int last = (int) Math.min(ranges.length - 1, Math.ceil((middle + half) / step));
      for (int ray = (int) Math.max(0, (middle - half) / step); ray <= last; ray++) {
        ranges[ray] = Math.min(ranges[ray], shape.hitBy(Point.ORIGIN, directions[ray]));
      }
    }
  }

  private static Point turned(Point offset, Point ahead) {
    return new Point(ahead.dot(offset), ahead.cross(offset));
  }
}
