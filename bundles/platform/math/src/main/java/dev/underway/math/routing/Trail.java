package dev.underway.math.routing;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes a route of the way that a vehicle is driven. It is fed the estimates of the drive, and any
 * thread may use it.
 */
public final class Trail {
  /** The distance between points where a user names none, in m. */
  public static final double USUAL_SPACING = 0.5;

  /** It takes no more points than this. */
  public static final int MOST_POINTS = 60_000;

  private static final double LEAST_SPACING = 0.05;
  private static final double MOST_SPACING = 100;

  /** Below this, in m/s, the vehicle stands, however its estimate wanders. */
  private static final double STANDING = 0.05;

  /** A drive that ends within so many spacings of its start may be a loop. */
  private static final double NEAR = 4;

  /** In rad: the sharpest turn onto the leg that closes a loop, and off it. */
  private static final double ONTO_CLOSING = Math.PI / 6;

  private static final double OFF_CLOSING = 3 * Math.PI / 4;

  /** A point, and the highest speed on the way to it. */
  private record Mark(Point point, double speed) {}

  private final double spacing;
  private final List<Mark> marks = new ArrayList<>();

  /** How far the drive has come since the last mark. */
  private @Nullable Mark tip;

  /**
   * Starts an empty one.
   *
   * @param spacing the distance between its points, in m
   * @throws RefusedException if that is out of range
   */
  public Trail(double spacing) {
    if (!(spacing >= LEAST_SPACING && spacing <= MOST_SPACING)) {
      throw new RefusedException(
          "the spacing must be from %s to %s m, not %s"
              .formatted(LEAST_SPACING, MOST_SPACING, spacing));
    }
    this.spacing = spacing;
  }

  /** Takes the next estimate. A route leads forwards, so backing up takes points away. */
  public synchronized void add(Estimate estimate) {
    double speed = estimate.velocity().speed();
    if (Math.abs(speed) < STANDING || isFull()) {
      return;
    }
    Pose pose = estimate.pose();
    if (speed < 0) {
      backUpTo(pose);
      return;
    }
    tip = mark(pose, Math.max(speed, tip == null ? 0 : tip.speed()));
    if (marks.isEmpty() || last(marks).distanceTo(tip.point()) >= spacing) {
      marks.add(tip);
      tip = null;
    }
  }

  /** The number of points so far. */
  public synchronized int size() {
    return marks.size();
  }

  /** Whether it has stopped taking points. */
  public synchronized boolean isFull() {
    return marks.size() >= MOST_POINTS;
  }

  /**
   * The drive so far, as a loop if it has come round to its start.
   *
   * @throws RefusedException if it is too short to be a route
   */
  public synchronized Mission mission() {
    if (marks.size() < 2) {
      throw new RefusedException(
          "nothing was recorded: the vehicle did not drive " + spacing + " m with a known pose");
    }
    List<Mark> all = new ArrayList<>(marks);
    if (tip != null) {
      // A very short last leg would point wherever the noise does.
      if (last(all).distanceTo(tip.point()) < spacing / 2) {
        all.add(new Mark(tip.point(), all.remove(all.size() - 1).speed()));
      } else {
        all.add(tip);
      }
    }
    Optional<List<Mark>> loop = closed(all);
    List<Mark> kept = loop.orElse(all);
    double[] speeds = kept.stream().mapToDouble(Mark::speed).toArray();
    // No leg leads to the first point, where the vehicle had hardly begun to move.
    speeds[0] = speeds[1];
    Route route = new Route(line(kept), Numbers.of(speeds));
    return new Mission(route, Arrays.stream(speeds).max().orElseThrow(), loop.isPresent());
  }

  private void backUpTo(Pose pose) {
    double fastest = tip == null ? 0 : tip.speed();
    while (!marks.isEmpty()
        && pose.toBody(last(marks)).x() > 0
        && last(marks).distanceTo(pose.position()) < 2 * spacing) {
      fastest = Math.max(fastest, marks.remove(marks.size() - 1).speed());
    }
    tip = fastest > 0 ? mark(pose, fastest) : null;
  }

  /** Without the last points that overshoot the start, or that could reach it only by a swerve. */
  private Optional<List<Mark>> closed(List<Mark> all) {
    Polyline line = line(all);
    List<Point> points = line.points();
    Point start = points.get(0);
    double near = NEAR * spacing;
    if (last(all).distanceTo(start) > near) {
      return Optional.empty();
    }
    for (int i = points.size() - 1; line.along(i) > Math.max(near, line.length() - 3 * near); i--) {
      Point closing = start.minus(points.get(i));
      if (closing.length() > spacing / 2
          && turn(points.get(i).minus(points.get(i - 1)), closing) < ONTO_CLOSING
          && turn(closing, points.get(1).minus(start)) < OFF_CLOSING) {
        return Optional.of(all.subList(0, i + 1));
      }
    }
    return Optional.empty();
  }

  private static double turn(Point from, Point to) {
    return Math.abs(to.direction().minus(from.direction()).radians());
  }

  private static Polyline line(List<Mark> marks) {
    return new Polyline(marks.stream().map(Mark::point).toList());
  }

  private static Point last(List<Mark> marks) {
    return marks.get(marks.size() - 1).point();
  }

  private static Mark mark(Pose pose, double speed) {
    return new Mark(new Point(toMilli(pose.x()), toMilli(pose.y())), toMilli(speed));
  }

  private static double toMilli(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
