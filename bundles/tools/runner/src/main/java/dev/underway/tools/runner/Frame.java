package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import java.util.List;
import java.util.Optional;

/**
 * A cycle beside what really happened in it.
 *
 * @param command the guard's, as a motion
 * @param missedCycles since the start of the run
 */
record Frame(
    CycleRecord record,
    Twist command,
    Optional<Actual> actual,
    Optional<Mission> mission,
    long missedCycles) {

  /** A behavior's progress is within this many metres of where the vehicle is along the route. */
  private static final double NEARBY = 5;

  double time() {
    return record.time();
  }

  Progress progress() {
    return record.guidance().progress();
  }

  Optional<Pose> estimate() {
    return record.estimate().map(Estimate::pose);
  }

  /** The name of the plugin in control of a slot; empty if it is vacant. */
  String active(Slot slot) {
    return Optional.ofNullable(record.active().get(slot)).map(PluginId::name).orElse("");
  }

  /** From the estimated position to the true one, in m. */
  Optional<Double> positionError() {
    return estimate().flatMap(pose -> actual.map(it -> it.position().distanceTo(pose.position())));
  }

  /** From the true position to the part of the route that is being driven, corners too, in m. */
  Optional<Double> deviation() {
    if (actual.isEmpty()
        || mission.isEmpty()
        || mission.get().hasGoals()
        || progress().stage() != Progress.Stage.DRIVING) {
      return Optional.empty();
    }
    Polyline line = mission.get().route().line();
    Point position = actual.get().position();
    double along = progress().along();
    double nearest = Math.abs(line.project(position, along - NEARBY, along + NEARBY).offset());
    if (mission.get().loop() && (along < NEARBY || along > line.length() - NEARBY)) {
      Polyline back = new Polyline(List.of(line.pointAt(line.length()), line.pointAt(0)));
      nearest = Math.min(nearest, Math.abs(back.project(position).offset()));
      for (double from : new double[] {0, line.length() - NEARBY}) {
        nearest = Math.min(nearest, Math.abs(line.project(position, from, from + NEARBY).offset()));
      }
    }
    return Optional.of(nearest);
  }
}
