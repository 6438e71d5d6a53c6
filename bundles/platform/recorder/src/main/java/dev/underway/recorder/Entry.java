package dev.underway.recorder;

import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.vehicle.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One recorded cycle. Where cycles were dropped, their numbers are missing.
 *
 * @param mission the one that the vehicle had
 * @param missedCycles the periods so far in which no command went out
 * @param driven what moved the vehicle: the cycle's command, except in an open-loop replay
 * @param earlier the steps that still count from cycles just before this one that are missing
 */
public record Entry(
    CycleRecord cycle,
    Optional<TruePose> truth,
    Optional<Mission> mission,
    long missedCycles,
    Command driven,
    List<CycleRecord.Step> earlier) {
  public Entry(
      CycleRecord cycle, Optional<TruePose> truth, Optional<Mission> mission, long missedCycles) {
    this(cycle, truth, mission, missedCycles, cycle.command(), List.of());
  }

  /** The cycle as a playback needs it: with what moved the vehicle, and the earlier steps. */
  public CycleRecord forPlayback() {
    List<CycleRecord.Step> steps = new ArrayList<>(earlier);
    steps.addAll(cycle.steps());
    return edited(driven, cycle.events(), steps);
  }

  CycleRecord edited(Command command, List<Event> events, List<CycleRecord.Step> steps) {
    return new CycleRecord(
        cycle.number(),
        cycle.time(),
        cycle.measurements(),
        cycle.estimate(),
        cycle.guidance(),
        cycle.requested(),
        command,
        cycle.mode(),
        cycle.restraint(),
        cycle.active(),
        cycle.shadows(),
        cycle.signals(),
        events,
        steps,
        cycle.messages());
  }
}
