package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.math.routing.Track.Mark;
import java.util.List;
import java.util.Optional;

/**
 * A smooth change onto a track from alongside it. The offset fades as a quintic, so the way follows
 * the track's bends, stays between the two lines, and needs no jerk of the steering.
 *
 * @param start the station beside the vehicle
 * @param length along the track, in m
 * @param offset of the vehicle, in m to the left
 * @param slope of that offset along the track
 */
record Merge(double start, double length, double offset, double slope) {
  /** The quintic's greatest curvature, for an offset and a length of 1. */
  private static final double PEAK = 5.77;

  /** Further off than this, in m or in rad, a vehicle is not alongside. */
  private static final double WIDEST = 4;

  private static final double ASKEW = 0.5;

  /** Between two marks, in m. */
  private static final double STEP = 0.2;

  /**
   * The change for a vehicle beside a mark, if it is alongside.
   *
   * @param wanted the length that was asked for, in m; one that cannot be driven counts as none
   */
  static Optional<Merge> from(Pose pose, Mark beside, double wanted, Handling handling) {
    Point seen = beside.pose().toBody(pose.position());
    double angle = pose.heading().minus(beside.pose().heading()).radians();
    if (Math.abs(seen.x()) > STEP || Math.abs(seen.y()) > WIDEST || Math.abs(angle) > ASKEW) {
      return Optional.empty();
    }
    double shortest = lengthFor(seen.y(), angle, 1 / handling.radius());
    double length =
        wanted >= shortest ? wanted : lengthFor(seen.y(), angle, handling.swerve(beside.speed()));
    return Optional.of(
        new Merge(beside.station(), Math.max(STEP, length), seen.y(), StrictMath.tan(angle)));
  }

  private static double lengthFor(double offset, double angle, double curvature) {
    return Math.max(
        Math.sqrt(PEAK * Math.abs(offset) / curvature), 4 * Math.abs(angle) / curvature);
  }

  double end() {
    return start + length;
  }

  /** Its marks, whose stations count back from its end. Empty if it is too tight to drive. */
  Optional<List<Mark>> marks(Track track, Handling handling) {
    int steps = (int) Math.ceil(length / STEP);
    Mark[] marks = new Mark[steps + 1];
    Pose after = track.at(end()).pose();
    double station = end();
    for (int i = steps; i > 0; i--) {
      Pose before = poseAt(track, (i - 1.0) / steps);
      double apart = before.position().distanceTo(after.position());
      double curvature = Math.abs(after.heading().minus(before.heading()).radians()) / apart;
      if (!(curvature * handling.tightest() <= 1)) {
        return Optional.empty();
      }
      Mark beside = track.at(start + length * i / steps);
      marks[i] =
          new Mark(
              after, station, beside.along(), Math.min(beside.speed(), handling.speed(curvature)));
      after = before;
      station -= apart;
    }
    marks[0] = new Mark(after, station, track.at(start).along(), marks[1].speed());
    return Optional.of(List.of(marks));
  }

  private Pose poseAt(Track track, double share) {
    Point here = pointAt(track, share);
    return new Pose(here, pointAt(track, share + 1e-3 / length).minus(here).direction());
  }

  private Point pointAt(Track track, double u) {
    double fading = (1 - u) * (1 - u) * (1 - u);
    double aside = fading * (offset * (1 + 3 * u + 6 * u * u) + slope * length * u * (1 + 3 * u));
    return track.at(start + u * length).pose().toWorld(new Point(0, aside));
  }
}
