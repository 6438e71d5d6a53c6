package dev.underway.behaviors.convoy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The way that nobody was heard to drive: a smooth line through the column, up to the leader's
 * trail. It is made anew in each cycle, since first estimates may be wrong.
 */
final class Approach {
  /**
   * A vehicle is in the column if the next faces within so many rad of the arc that leads to it.
   */
  private static final double IN_COLUMN = 0.4;

  private static final int MOST_STEPS = 400;

  private Approach() {}

  /** The points from a follower to just before {@code end}. */
  static List<Point> through(Pose follower, List<Pose> others, Pose end) {
    List<Point> points = new ArrayList<>();
    List<Pose> left = new ArrayList<>(others);
    // From the front, so that a follower that is out of line still takes its place at the back.
    Pose to = end;
    for (Optional<Pose> from = behind(to, left, follower);
        from.isPresent();
        from = behind(to, left, follower)) {
      points.addAll(0, curve(from.get(), to));
      to = from.get();
      left.remove(to);
    }
    points.addAll(0, curve(follower, to));
    return points;
  }

  /** The next in the column behind a pose, unless that is the follower. */
  private static Optional<Pose> behind(Pose to, List<Pose> others, Pose follower) {
    ToDoubleFunction<Pose> distance = it -> it.position().distanceTo(to.position());
    return others.stream()
        .filter(
            it -> distance.applyAsDouble(it) < distance.applyAsDouble(follower) && leadsTo(it, to))
        .min(Comparator.comparingDouble(distance));
  }

  private static boolean leadsTo(Pose from, Pose to) {
    Point offset = from.toBody(to.position());
    double turn = to.heading().minus(from.heading()).radians();
    return offset.x() > 0 && Math.abs(turn - 2 * offset.direction().radians()) < IN_COLUMN;
  }

  /** A cubic that leaves one pose and meets the next in their own directions, without its end. */
  private static List<Point> curve(Pose from, Pose to) {
    double distance = from.position().distanceTo(to.position());
    Point out = from.toWorld(new Point(distance / 3, 0));
    Point in = to.toWorld(new Point(-distance / 3, 0));
    int steps = (int) Math.max(1, Math.min(MOST_STEPS, distance / Trail.SPACING));
    List<Point> points = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      double t = (double) step / steps;
      double u = 1 - t;
      points.add(
          from.position()
              .times(u * u * u)
              .plus(out.times(3 * u * u * t))
              .plus(in.times(3 * u * t * t))
              .plus(to.position().times(t * t * t)));
    }
    return points;
  }
}
