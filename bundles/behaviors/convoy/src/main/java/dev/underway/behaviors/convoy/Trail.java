package dev.underway.behaviors.convoy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The way from a follower to its leader. */
final class Trail {
  /**
   * Points are at least so many m apart, which keeps the leader's noise from lengthening the way.
   */
  private static final double SPACING = 0.25;

  /** A leader that gets further ahead than so many points is followed no further. */
  private static final int MOST_POINTS = 4000;

  /** A vehicle is in the column if it faces within so many rad of the arc that leads to it. */
  private static final double IN_COLUMN = 0.4;

  /**
   * The follower is looked for within so many m of the trail's start, since a trail may cross
   * itself.
   */
  private static final double NEARBY = 3;

  private final List<Point> points = new ArrayList<>();
  private boolean witnessed;

  /** Whether it holds any of the leader's driving, and not only a guess. */
  boolean isWitnessed() {
    return witnessed;
  }

  /**
   * Guesses the way that nobody saw being driven: a smooth line through the column, up to its
   * leader.
   */
  void guess(Pose own, List<Pose> others, Pose leader) {
    points.clear();
    witnessed = false;
    List<Pose> left = new ArrayList<>(others);
    Pose from = own;
    for (Optional<Pose> next = nextInColumn(from, left, leader);
        next.isPresent();
        next = nextInColumn(from, left, leader)) {
      addCurve(from, next.get());
      from = next.get();
      left.remove(from);
    }
    addCurve(from, leader);
    points.add(leader.position());
  }

  /** Takes a place that the leader has reported. Driving backwards adds nothing. */
  void extend(Pose leader) {
    if (points.size() < MOST_POINTS
        && -leader.toBody(points.get(points.size() - 1)).x() >= SPACING) {
      points.add(leader.position());
      witnessed = true;
    }
  }

  /** The line from beside the follower to the leader's place now. What lies behind is forgotten. */
  Polyline ahead(Point follower, Pose leader) {
    List<Point> line = new ArrayList<>(points);
    if (points.size() < MOST_POINTS
        && leader.toBody(points.get(points.size() - 1)).x() < -SPACING / 5) {
      line.add(leader.position());
    }
    Polyline whole = new Polyline(line);
    double along = whole.project(follower, 0, NEARBY).along();
    int passed = whole.segmentAt(along);
    points.subList(0, Math.min(passed, points.size() - 1)).clear();
    line.set(passed, whole.pointAt(along));
    return new Polyline(line.subList(passed, line.size()));
  }

  private static Optional<Pose> nextInColumn(Pose from, List<Pose> others, Pose leader) {
    double toLeader = from.position().distanceTo(leader.position());
    return others.stream()
        .filter(it -> from.position().distanceTo(it.position()) < toLeader && leadsTo(from, it))
        .min(Comparator.comparingDouble(it -> from.position().distanceTo(it.position())));
  }

  private static boolean leadsTo(Pose from, Pose to) {
    Point offset = from.toBody(to.position());
    double turn = to.heading().minus(from.heading()).radians();
    return offset.x() > 0 && Math.abs(turn - 2 * offset.direction().radians()) < IN_COLUMN;
  }

  /** A cubic that leaves one pose and meets the next in their own directions, without its end. */
  private void addCurve(Pose from, Pose to) {
    double distance = from.position().distanceTo(to.position());
    Point out = from.toWorld(new Point(distance / 3, 0));
    Point in = to.toWorld(new Point(-distance / 3, 0));
    int steps = (int) Math.max(1, Math.min(MOST_POINTS / 10.0, distance / SPACING));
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
  }
}
