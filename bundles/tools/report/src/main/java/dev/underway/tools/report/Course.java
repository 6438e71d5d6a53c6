package dev.underway.tools.report;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;

/** A mission's route as it is driven: a loop includes its way back to the start. */
record Course(Polyline line, boolean loop, Legs legs) {
  /** A behavior's progress is within this many metres of where the vehicle is along the route. */
  private static final double NEARBY = 5;

  static Course of(Mission mission) {
    return new Course(mission.lap(), mission.loop(), new Legs(mission));
  }

  /** How far a position is from the part being driven, in m; NaN if none is being driven. */
  double distance(Point position, Progress progress) {
    if (progress.stage() != Progress.Stage.DRIVING) {
      return Double.NaN;
    }
    double along = progress.along();
    double distance = near(position, along);
    if (loop && (along < NEARBY || along > line.length() - NEARBY)) {
      return Math.min(distance, near(position, along < NEARBY ? line.length() : 0));
    }
    return distance;
  }

  private double near(Point position, double along) {
    return Math.abs(line.project(position, along - NEARBY, along + NEARBY).offset());
  }
}
