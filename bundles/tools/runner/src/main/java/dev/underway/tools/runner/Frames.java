package dev.underway.tools.runner;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import java.util.Optional;

/** Sets each of a vehicle's cycles beside what happened in it. Every observer has its own. */
final class Frames {
  private final Plan plan;
  private final Operations vehicle;
  private Optional<Mission> mission;

  Frames(Plan plan, Operations vehicle) {
    this.plan = plan;
    this.vehicle = vehicle;
    mission = plan.setup().mission();
  }

  Frame of(CycleRecord record) {
    // An operator may have assigned another mission, which comes with an event.
    mission = record.events().isEmpty() ? mission : vehicle.status().mission();
    long missed = plan.isRealTime() ? vehicle.status().timing().missedCycles() : 0;
    Twist command = plan.setup().vehicle().kinematics().motion(record.command());
    return new Frame(record, command, plan.truth().apply(record), mission, missed);
  }
}
