package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.math.routing.Course.Spot;

/** Chooses where a vehicle that is not on its course gets onto it. */
final class Joining {
  /** A leg ends where the course has turned by this much, in rad. */
  private static final double LEG_BEND = Math.toRadians(30);

  /** The step of a search, in m, and how much nearer a later part must be to win. */
  private static final double GRAIN = 0.1;

  private static final int MOST_STEPS = 500;

  private Joining() {}

  /**
   * The place beside a vehicle on the leg that holds {@code along}, if it is within {@code reach} m
   * of that leg and that would not skip the rest of the course. Otherwise {@code along} itself.
   */
  static double beside(Course course, Point vehicle, double along, double reach) {
    Spot spot = course.spotAt(along);
    Rotation leg = course.point(spot.next()).minus(course.point(spot.next() - 1)).direction();
    for (int i = 0; i < MOST_STEPS && spot.along() < course.length(); i++) {
      Spot end = course.spot(course.vertexBeyond(spot, reach / 4));
      Point chord = end.point().minus(spot.point());
      Point seen = new Pose(spot.point(), chord.direction()).toBody(vehicle);
      if (Math.abs(chord.direction().minus(leg).radians()) > LEG_BEND) {
        break;
      }
      if (seen.x() < chord.length()) {
        double found = spot.along() + Math.max(0, seen.x());
        boolean skipsAll = found > along + reach && found > course.length() - reach;
        return Math.abs(seen.y()) <= reach && !skipsAll ? found : along;
      }
      spot = end;
    }
    return along;
  }

  /** The place abreast of a vehicle that is making for {@code along}, which may lie well ahead. */
  static double abreast(Course course, Point vehicle, double along) {
    double least = course.spotAt(along).point().distanceTo(vehicle);
    double span = Math.min(Math.min(along, 2 * least), course.lapLength() / 2);
    double best = along;
    double step = Math.max(GRAIN, span / MOST_STEPS);
    for (double back = step; back <= span; back += step) {
      double distance = course.spotAt(along - back).point().distanceTo(vehicle);
      if (distance < least) {
        least = distance;
        best = along - back;
      }
    }
    return best;
  }

  /** The nearest place in the first lap, but the start rather than the end of a closed route. */
  static double nearest(Course course, Point vehicle, double reach) {
    double best = 0;
    double fromStart = course.point(0).distanceTo(vehicle);
    double least = fromStart;
    double along = 0;
    while (along < course.lapLength()) {
      double distance = course.spotAt(along).point().distanceTo(vehicle);
      if (distance < least - (along - best < reach ? 0 : GRAIN)) {
        least = distance;
        best = along;
      }
      // Nothing within this step can be much nearer than the best so far.
      along += Math.max(GRAIN + least / 100, distance - least);
    }
    return fromStart < reach && best > course.lapLength() - reach ? 0 : best;
  }
}
