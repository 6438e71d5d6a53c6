package dev.underway.tools.runner;

import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.simulation.world.Truth;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Decides when a run is over, and why. It runs on the control path, so it only compares. */
final class Finish {
  /** How long a lockstep run may stand still, in s. Nobody can come to its help. */
  private static final double LONGEST_STAND = 60;

  /** How long it may drive without getting on, in s, beyond the time that joining should take. */
  private static final double LONGEST_DETOUR = 180;

  private final Plan plan;
  private final boolean follows;
  private final BooleanSupplier interrupted;
  private Progress furthest = Progress.START;
  private double lastMoved;
  private double detourUntil = Double.NaN;
  private boolean estimated;
  private volatile long lastCycle = Long.MAX_VALUE;
  private volatile Ending ending = new Ending(false, true, "no cycle ran");

  /**
   * A vehicle that {@code follows} has no mission beside others that do, and may end whenever it
   * stands.
   */
  Finish(Plan plan, boolean follows, BooleanSupplier interrupted) {
    this.follows = follows;
    this.plan = plan;
    this.interrupted = interrupted;
    if (plan.replay().isPresent()) {
      ending = new Ending(true, false, "reached the end of the recording");
    }
  }

  /** The reason for the last answer, or that of a log which ran out. */
  Ending ending() {
    return ending;
  }

  boolean follows() {
    return follows;
  }

  /** Whether a cycle came after the end, and so only brakes the vehicle. */
  boolean precedes(CycleRecord record) {
    return record.number() > lastCycle;
  }

  /** Whether the run is over. A client that is attending may yet send another route. */
  boolean test(CycleRecord record, boolean attended) {
    Optional<Ending> found =
        plan.isReplay() ? Optional.empty() : ofDrive(record, attended && plan.isRealTime());
    if (found.isEmpty() && interrupted.getAsBoolean()) {
      found = Optional.of(new Ending(false, !plan.loops(), "interrupted"));
    }
    lastCycle = found.isPresent() ? record.number() : Long.MAX_VALUE;
    if (found.isPresent()) {
      ending = found.get();
    } else if (plan.isReplay() && (plan.replay().isEmpty() || plan.isOpenLoop())) {
      ending = ofLog(record);
    }
    return found.isPresent();
  }

  private Ending ofLog(CycleRecord record) {
    estimated |= record.estimate().isPresent();
    if (!record.active().containsKey(Slot.ESTIMATOR)) {
      return new Ending(false, true, "no estimator was left");
    }
    return estimated
        ? new Ending(
            true, false, "reached the end of the " + (plan.isOpenLoop() ? "recording" : "log"))
        : new Ending(false, true, "the estimator never found a pose");
  }

  private Optional<Ending> ofDrive(CycleRecord record, boolean attended) {
    Progress.Stage stage = record.guidance().progress().stage();
    boolean stands = stands(record);
    if (stage == Progress.Stage.FINISHED && stands && !attended) {
      boolean goals = plan.setup().mission().filter(Mission::hasGoals).isPresent();
      return Optional.of(
          new Ending(
              true,
              false,
              goals
                  ? "reached its goal, by its own estimate"
                  : plan.setup().mission().isPresent()
                      ? "reached the end of the route"
                      : "finished"));
    }
    if (stage == Progress.Stage.FAILED && stands && !attended) {
      return failure("the behavior found no way", record);
    }
    if (follows && stands) {
      return Optional.of(new Ending(true, false, "came to a stop with the others"));
    }
    if (plan.duration().isPresent()) {
      boolean over = record.time() >= plan.duration().getAsDouble() - 1e-9;
      boolean completed = stage == Progress.Stage.FINISHED || plan.timed();
      return over ? Optional.of(new Ending(completed, false, "the time was up")) : Optional.empty();
    }
    return plan.isRealTime() || follows ? Optional.empty() : stall(record, stands);
  }

  private boolean stands(CycleRecord record) {
    return plan.setup().vehicle().kinematics().motion(record.command()).isZero()
        && plan.body().flatMap(body -> body.at(record.time())).map(Truth::stands).orElse(true);
  }

  private Optional<Ending> stall(CycleRecord record, boolean stands) {
    double time = record.time();
    Progress progress = record.guidance().progress();
    if (progress.lap() > furthest.lap() || progress.along() > furthest.along() + 0.01) {
      furthest = progress;
      detourUntil = time + LONGEST_DETOUR;
    } else if (Double.isNaN(detourUntil)) {
      detourUntil = time + LONGEST_DETOUR + joining(record);
    }
    lastMoved = stands ? lastMoved : time;
    if (time - lastMoved >= LONGEST_STAND) {
      return failure("stood still for " + (int) LONGEST_STAND + " s", record);
    }
    return time < detourUntil
        ? Optional.empty()
        : failure("made no progress for " + (int) LONGEST_DETOUR + " s", record);
  }

  /** Three times what the way from the true start to the route takes at its first speed, in s. */
  private double joining(CycleRecord record) {
    Optional<Truth> truth = plan.body().flatMap(body -> body.at(record.time()));
    if (truth.isEmpty() || plan.setup().mission().isEmpty()) {
      return 0;
    }
    Mission mission = plan.setup().mission().get();
    double distance = truth.get().pose().position().distanceTo(mission.route().start().position());
    double speed = Math.min(mission.speed(), mission.route().speeds().get(0));
    return 3 * distance / Math.min(speed, plan.setup().vehicle().limits().speed());
  }

  private static Optional<Ending> failure(String what, CycleRecord record) {
    String why = record.restraint().isEmpty() ? "" : ": " + record.restraint();
    return Optional.of(new Ending(false, true, what + why));
  }
}
