package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import java.util.List;

/** ALTAR's guidance: one straight leg at a time, changed at the change-line distance (5.4). */
final class Legs implements Guide {
  /** The least change-line distance, in m: the precision that ALTAR asked for. */
  private static final double PRECISION = 0.055;

  private final Course course;
  private final Handling handling;

  Legs(Course course, Handling handling) {
    this.course = course;
    this.handling = handling;
  }

  @Override
  public Guidance step(Pose pose, Progress progress) {
    double along = course.along(progress);
    if (along >= course.length()) {
      return new Guidance(Reference.HALT, progress);
    }
    long corner = course.vertexAfter(along);
    Point end = course.point(corner);
    Point leg = end.minus(course.point(corner - 1));
    Point unit = leg.times(1 / leg.length());
    double left = end.minus(pose.position()).dot(unit);
    double atCorner = course.along(corner);
    boolean last = atCorner >= course.length();
    boolean done = left <= (last ? ARRIVED : changeDistance(corner, leg));
    Progress next =
        course.progress(Progress.Stage.DRIVING, done ? atCorner : Math.max(along, atCorner - left));
    if (done && last) {
      return new Guidance(Reference.HALT, next);
    }
    double speed = Math.min(course.speed(along, along), handling.speed(0));
    double ahead = Math.max(left, ARRIVED);
    Polyline line = new Polyline(List.of(end.minus(unit.times(ahead)), end));
    Numbers speeds =
        last
            ? Numbers.of(Math.min(speed, handling.speedBefore(0, ahead)), 0)
            : Numbers.of(speed, speed);
    return new Guidance(new Reference.Path(line, speeds), next);
  }

  private double changeDistance(long corner, Point leg) {
    Point next = course.point(course.vertexAfter(course.along(corner))).minus(course.point(corner));
    double turn = next.direction().minus(leg.direction()).radians();
    double bound = Math.min(handling.maxCut(), Math.min(leg.length(), next.length()) / 2);
    return Math.max(PRECISION, Math.min(Handling.cut(handling.radius(), turn), bound));
  }
}
