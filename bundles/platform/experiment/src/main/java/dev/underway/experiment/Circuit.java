package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Limits;

/** A mission's route, closed into a lap. Lengths are in m. */
final class Circuit {
  /** A behavior's progress is this near to where the vehicle is along the route. */
  private static final double NEARBY = 10;

  private final Polyline line;
  private final double lapTime;

  Circuit(Mission mission, Limits limits) {
    line = mission.lap();
    if (line.length() == 0) {
      throw new RefusedException("an experiment needs a route, and a single point is none");
    }
    Numbers speeds = mission.route().speeds();
    double cruise = Math.min(mission.speed(), limits.speed());
    double time = 0;
    for (int i = 1; i < line.points().size(); i++) {
      time += (line.along(i) - line.along(i - 1)) / Math.min(cruise, speeds.get(i % speeds.size()));
    }
    lapTime = time;
  }

  /** In s, without slowing for corners. */
  double lapTime() {
    return lapTime;
  }

  double length() {
    return line.length();
  }

  /** The distance along the route, over all laps. */
  double odometer(Progress progress) {
    return progress.lap() * length() + progress.along();
  }

  /** From a position to the part of the route that is being driven. */
  double distance(Point position, Progress progress) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int lap = -1; lap <= 1; lap++) {
      double along = progress.along() + lap * length();
      if (along > -NEARBY && along < length() + NEARBY) {
        double offset = line.project(position, along - NEARBY, along + NEARBY).offset();
        nearest = Math.min(nearest, Math.abs(offset));
      }
    }
    return nearest;
  }
}
