package dev.underway.behaviors.convoy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The way from a follower to its leader: where the leader was heard to drive, and the approach to
 * that.
 */
final class Trail {
  /**
   * Points are at least so many m apart, which keeps the leader's noise from lengthening the way.
   */
  static final double SPACING = 0.25;

  /** A leader that gets further ahead than so many points is followed no further. */
  private static final int MOST_POINTS = 4000;

  /**
   * The follower is looked for within so many m of the trail's start, since a trail may cross
   * itself.
   */
  private static final double NEARBY = 3;

  /** Nobody knows what lies in a longer break in the trail than so many m, so it ends there. */
  private static final double LONGEST_BREAK = 3;

  private final Pose start;
  private final List<Point> points = new ArrayList<>();
  private boolean extended;
  private boolean joined;

  /** From where the leader is. */
  Trail(Pose start) {
    this.start = start;
    points.add(start.position());
  }

  /** Whether it holds any of the leader's driving. */
  boolean isExtended() {
    return extended;
  }

  /** Whether the leader is still at its end, and has not driven on unheard. */
  boolean reaches(Pose leader) {
    return leader.position().distanceTo(end()) <= LONGEST_BREAK;
  }

  /** Takes a place that the leader has reported. Driving backwards adds nothing. */
  void extend(Pose leader) {
    if (leads(leader, SPACING)) {
      points.add(leader.position());
      extended = true;
    }
  }

  /**
   * The line from beside the follower to the leader's place now. What lies behind is forgotten.
   *
   * @param others the other vehicles, asked for only until the follower has reached the trail
   */
  Polyline ahead(Pose follower, Supplier<List<Pose>> others, Pose leader) {
    List<Point> line = new ArrayList<>(points);
    if (leads(leader, SPACING / 5)) {
      line.add(leader.position());
    }
    Point offset = start.toBody(follower.position());
    joined |= offset.x() > -SPACING / 5 && offset.length() < NEARBY;
    if (!joined) {
      line.addAll(0, Approach.through(follower, others.get(), start));
      return new Polyline(line);
    }
    Polyline whole = new Polyline(line);
    double along = whole.project(follower.position(), 0, NEARBY).along();
    int passed = whole.segmentAt(along);
    points.subList(0, Math.min(passed, points.size() - 1)).clear();
    line.set(passed, whole.pointAt(along));
    return new Polyline(line.subList(passed, line.size()));
  }

  /** Whether there is room for a pose that is at least so many m beyond the last point. */
  private boolean leads(Pose leader, double distance) {
    return points.size() < MOST_POINTS && reaches(leader) && leader.toBody(end()).x() <= -distance;
  }

  private Point end() {
    return points.get(points.size() - 1);
  }
}
