package dev.underway.experiment;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Slot;
import dev.underway.api.vehicle.Vehicle;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Scores an experiment's turns from the records alone, during the drive or after it. */
final class Judge {
  private static final double USUAL_DURATION = 600;

  /** Two laps, and a margin for corners. */
  private static final double FEWEST_LAPS = 2.5;

  /** In s. An estimator's blocks are shorter, since a poor one soon has the guard stop. */
  private static final double BLOCK = 7.5;

  private static final double ESTIMATOR_BLOCK = 5;

  final Schedule schedule;
  final Gauge gauge;

  /** In s. */
  final double duration;

  /** With its duration settled. */
  final Design design;

  private final Evidence evidence;
  private final Map<Side, Integer> guardStops = new EnumMap<>(Side.class);
  private Optional<Turn> driving = Optional.empty();
  private Optional<Turn> next = Optional.empty();
  private @Nullable CycleRecord last;

  Judge(Design design, Vehicle vehicle, Mission mission, boolean hasTruth) {
    Circuit circuit = new Circuit(mission, vehicle.limits());
    double block = design.slot() == Slot.ESTIMATOR ? ESTIMATOR_BLOCK : BLOCK;
    duration = design.duration().orElse(Math.max(USUAL_DURATION, FEWEST_LAPS * circuit.lapTime()));
    this.design = design.lasting(duration);
    schedule = new Schedule(circuit.length(), circuit.lapTime(), block, design.seed());
    evidence = new Evidence(schedule, duration);
    gauge = new Gauge(design.slot(), circuit, vehicle.kinematics(), hasTruth);
  }

  Optional<Turn> driving() {
    return driving;
  }

  /** The turn whose arm is warming up. */
  Optional<Turn> next() {
    return next;
  }

  void expect(Turn turn) {
    next = Optional.of(turn);
  }

  /** Begins the next turn, if this is the swap that it has been waiting for. */
  boolean takeOver(Event.Swap swap, double time) {
    if (next.isEmpty()
        || swap.slot() != design.slot()
        || !swap.reason().equals(Event.Swap.LENT)
        || swap.to().filter(design.arm(next.get().side)::matches).isEmpty()) {
      return false;
    }
    driving.filter(Turn::wasBraked).ifPresent(it -> guardStops.merge(it.side, 1, Integer::sum));
    driving.flatMap(Turn::result).ifPresent(evidence::add);
    next.get().begin(time);
    driving = next;
    next = Optional.empty();
    return true;
  }

  void follow(CycleRecord record, Optional<Point> truth) {
    if (last != null && record.number() > last.number() + 1) {
      // The missing cycles may have held a swap, so there is no telling whose block this is.
      driving.ifPresent(Turn::spoil);
      next.ifPresent(Turn::spoil);
    }
    if (driving.isPresent() && last != null) {
      driving.get().follow(record, gauge.sample(last, record, truth));
    }
    last = record;
  }

  long sets() {
    return evidence.sets();
  }

  /** What is known after so many s. */
  Verdict verdict(Verdict.State state, String reason, double elapsed) {
    // An estimator's word for its own error would favour the overconfident one.
    boolean canTell = gauge.hasTruth() || design.slot() != Slot.ESTIMATOR;
    return new Verdict(
        design,
        state,
        reason,
        gauge.hasTruth(),
        elapsed,
        duration,
        sets(),
        canTell ? evidence.difference() : OptionalDouble.empty(),
        canTell ? evidence.interval() : Optional.empty(),
        showing(Side.A),
        showing(Side.B));
  }

  private Verdict.Showing showing(Side side) {
    return new Verdict.Showing(evidence.scores(side), guardStops.getOrDefault(side, 0));
  }
}
