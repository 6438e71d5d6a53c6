package dev.underway.protocols.mcc;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Estimate;
import java.util.Optional;

/**
 * What is left of a mission. Assigning a mission starts it afresh, so a route is lengthened by
 * assigning its remainder with the new points, from where the vehicle is and at a quiet moment.
 */
record Remainder(Mission mission, Optional<CycleRecord> last) {
  /** A corner or the end matters to the driving this far ahead: in m, and in s at cruise speed. */
  private static final double LOOK_AHEAD = 6;

  private static final double LOOK_AHEAD_TIME = 4;

  /** Within these, in m and in rad, a vehicle is on its line and a line is straight. */
  private static final double BESIDE = 0.1;

  private static final double ASKEW = 0.15;

  /** The index of the point at which the leg being driven starts. A loop leaves none behind. */
  int first() {
    if (progress().stage() == Progress.Stage.FINISHED) {
      return line().points().size() - 1;
    }
    return mission.loop() || progress().along() == 0 ? 0 : line().segmentAt(progress().along());
  }

  /** How far the vehicle has come, as a point on that leg. */
  Point reached() {
    return progress().stage() == Progress.Stage.FINISHED
        ? line().points().get(first())
        : line().pointAt(Math.min(progress().along(), line().length()));
  }

  /** Whether a new start would go unnoticed now, or else cannot wait. */
  boolean isGoodMoment() {
    double reach = Math.max(LOOK_AHEAD, LOOK_AHEAD_TIME * mission.speed());
    double along = progress().along();
    Optional<Estimate> driving =
        last.filter(it -> it.mode() == Mode.AUTO && it.restraint().isEmpty())
            .flatMap(CycleRecord::estimate);
    if (driving.isEmpty() || line().length() - along < reach) {
      return true;
    }
    Pose onLine = new Pose(reached(), line().directionAt(along));
    Pose pose = driving.get().pose();
    Point ahead = onLine.toBody(line().pointAt(along + reach));
    return pose.position().distanceTo(onLine.position()) < BESIDE
        && Math.abs(pose.heading().minus(onLine.heading()).radians()) < ASKEW
        && ahead.distanceTo(new Point(reach, 0)) < ASKEW * reach;
  }

  private Polyline line() {
    return mission.route().line();
  }

  private Progress progress() {
    return last.map(it -> it.guidance().progress()).orElse(Progress.START);
  }
}
