package dev.underway.experiment;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison under way on one vehicle. It is an observer that makes ordinary requests, and its
 * only clock is the records', so in lockstep it repeats exactly. Any thread may call it.
 */
public final class Experiment {
  private static final double USUAL_DURATION = 600;

  /** Two laps, and a margin for corners. */
  private static final double FEWEST_LAPS = 2.5;

  /** In s. An estimator's blocks are shorter, since a poor one soon has the guard stop. */
  private static final double BLOCK = 7.5;

  private static final double ESTIMATOR_BLOCK = 5;

  /** Where the vehicle really was. */
  @FunctionalInterface
  public interface Truth {
    Optional<Point> at(CycleRecord record);
  }

  private final Operations vehicle;
  private final Design design;
  private final Optional<Mission> mission;
  private final double duration;
  private final Schedule schedule;
  private final Evidence evidence;
  private final Gauge gauge;
  private final Marshal marshal;
  private final Switchboard board;
  private final Map<Side, Integer> guardStops = new EnumMap<>(Side.class);
  private final CompletableFuture<Void> accepted;
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private Operations.@Nullable Subscription subscription;
  private Verdict.State state = Verdict.State.RUNNING;
  private String reason = "";
  private @Nullable CycleRecord last;
  private @Nullable Turn driving;
  private @Nullable Turn next;
  private OptionalLong firstStretch = OptionalLong.empty();
  private double started;
  private double elapsed;

  private Experiment(Operations vehicle, Design design, Optional<Truth> truth) {
    this.vehicle = vehicle;
    this.design = design;
    mission = vehicle.status().mission().filter(Mission::loop);
    if (mission.isEmpty()) {
      throw new RefusedException(
          "an experiment compares laps, so it needs a route that repeats: give one with --loop");
    }
    Circuit circuit = new Circuit(mission.get(), vehicle.vehicle().limits());
    double block = design.slot() == Slot.ESTIMATOR ? ESTIMATOR_BLOCK : BLOCK;
    duration = design.duration().orElse(Math.max(USUAL_DURATION, FEWEST_LAPS * circuit.lapTime()));
    schedule = new Schedule(circuit.length(), circuit.lapTime(), block, design.seed());
    evidence = new Evidence(schedule, duration);
    gauge = new Gauge(design.slot(), circuit, vehicle.vehicle().kinematics(), truth);
    marshal = new Marshal(design.slot(), gauge);
    board = new Switchboard(vehicle, design);
    accepted = board.prepare();
  }

  /**
   * Starts at the next stretch of the route that the vehicle enters.
   *
   * @param truth empty to judge by the estimate
   * @throws RefusedException if the route does not repeat, or a plugin or parameter is unknown
   */
  public static Experiment start(Operations vehicle, Design design, Optional<Truth> truth) {
    Experiment experiment = new Experiment(vehicle, design, truth);
    experiment.listen();
    return experiment;
  }

  /** Completes after the next cycle, or fails if the vehicle refuses a parameter's value. */
  public CompletableFuture<Void> accepted() {
    return accepted.copy();
  }

  /** Whether it has ended, and the slot is back with its plugin. It never waits. */
  public boolean isOver() {
    return over.isDone();
  }

  /** Ends it early. What was measured stays valid. The future completes once it is over. */
  public synchronized CompletableFuture<Void> stop() {
    end(Verdict.State.STOPPED, "it was stopped", board::restorePlugin);
    return over.copy();
  }

  /** How many sets of blocks have been counted. The verdict's figures change only with this. */
  public synchronized long sets() {
    return evidence.differences().count();
  }

  /** What is known so far. Looking costs no validity. */
  public synchronized Verdict verdict() {
    return new Verdict(
        design,
        state,
        reason,
        gauge.hasTruth(),
        elapsed,
        duration,
        sets(),
        evidence.differences().mean(),
        evidence.differences().interval(),
        showing(Side.A),
        showing(Side.B));
  }

  private Verdict.Showing showing(Side side) {
    return new Verdict.Showing(evidence.scores(side), guardStops.getOrDefault(side, 0));
  }

  private synchronized void listen() {
    endIfRefused(accepted, Verdict.State.REFUSED);
    subscription = vehicle.observe(this::see);
  }

  private synchronized void see(CycleRecord record) {
    if (state != Verdict.State.RUNNING) {
      Optional.ofNullable(subscription).ifPresent(Operations.Subscription::close);
      return;
    }
    started = last == null ? record.time() : started;
    elapsed = record.time() - started;
    record.events().forEach(this::hear);
    if (!record.events().isEmpty() && !vehicle.status().mission().equals(mission)) {
      end(Verdict.State.STOPPED, "the route was changed", board::restorePlugin);
    }
    if (state == Verdict.State.RUNNING) {
      drive(record);
    }
    last = record;
  }

  private void hear(Event event) {
    if (state != Verdict.State.RUNNING) {
      return;
    }
    if (event instanceof Event.Fault fault) {
      blameFault(fault.plugin(), fault.reason());
    } else if (event instanceof Event.Swap swap && swap.slot() == design.slot()) {
      if (isOurs(swap)) {
        takeOver(requireNonNull(next));
      } else if (driving != null || next != null) {
        giveWay(swap);
      }
    }
  }

  private boolean isOurs(Event.Swap swap) {
    return next != null
        && swap.reason().equals("chosen")
        && swap.to().filter(design.arm(next.side)::matches).isPresent();
  }

  private void takeOver(Turn turn) {
    if (driving != null) {
      long block = driving.block;
      driving.result().ifPresent(tally -> evidence.add(block, tally));
    }
    turn.begin(started + elapsed);
    driving = turn;
    next = null;
    endIfRefused(board.tune(turn.side), Verdict.State.FAILED);
  }

  /** Somebody else's choice stands, also against a swap of ours that is still warming up. */
  private void giveWay(Event.Swap swap) {
    Optional<PluginId> chosen = swap.to().filter(it -> next != null);
    end(
        Verdict.State.STOPPED,
        "the slot changed hands: " + swap.message(),
        () -> chosen.map(it -> board.use(it.toString())).orElseGet(Experiment::nothing));
  }

  private void blameFault(PluginId plugin, String what) {
    Stream.of(driving, next)
        .filter(turn -> turn != null && design.arm(turn.side).matches(plugin))
        .findFirst()
        .ifPresent(turn -> fail(turn.side, plugin, what));
  }

  /** If it is the slot's own plugin and parameters that failed, the fallback keeps the slot. */
  private void fail(Side side, PluginId plugin, String what) {
    end(
        Verdict.State.FAILED,
        design.arm(side).name() + " " + what,
        board.isHome(plugin, side) ? Experiment::nothing : board::restorePlugin);
  }

  private void drive(CycleRecord record) {
    Optional<String> objection = marshal.objection(record);
    PluginId active = record.active().get(design.slot());
    if (driving != null && active != null && objection.isPresent()) {
      var unused = board.reject(active, objection.get());
      fail(driving.side, active, objection.get());
    } else if (elapsed >= duration - 1e-9) {
      end(Verdict.State.FINISHED, "the time was up", board::restorePlugin);
    } else {
      if (driving != null && last != null) {
        driving.follow(last, record, gauge);
      }
      if (next == null && accepted.isDone() && record.mode() == Mode.AUTO) {
        due(record).ifPresent(this::call);
      }
    }
  }

  private Optional<Turn> due(CycleRecord record) {
    if (record.guidance().progress().stage() != Progress.Stage.DRIVING) {
      return Optional.empty();
    }
    long stretch = schedule.stretchAt(gauge.odometer(record));
    firstStretch = OptionalLong.of(firstStretch.orElse(stretch + 1));
    long block = stretch - firstStretch.getAsLong();
    if (block > (driving == null ? -1 : driving.block)) {
      return Optional.of(new Turn(block, schedule.sideOf(block), false));
    }
    if (driving != null && driving.needsRelief(record.time())) {
      guardStops.merge(driving.side, driving.hasDriven() ? 1 : 0, Integer::sum);
      return Optional.of(new Turn(driving.block, driving.side.other(), true));
    }
    return Optional.empty();
  }

  private void call(Turn turn) {
    next = turn;
    endIfRefused(board.warmUp(turn.side), Verdict.State.FAILED);
  }

  private void endIfRefused(CompletableFuture<Void> request, Verdict.State as) {
    var unused =
        request.exceptionally(
            thrown -> {
              Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
              Throwable refusal = thrown instanceof RefusedException ? thrown : cause;
              end(as, String.valueOf(refusal.getMessage()), board::restorePlugin);
              return null;
            });
  }

  private synchronized void end(
      Verdict.State as, String why, Supplier<CompletableFuture<Void>> handBack) {
    if (state == Verdict.State.RUNNING) {
      state = as;
      reason = why;
      // If the kernel refuses the way back, it says so in an event, and a fallback drives.
      var unused =
          CompletableFuture.allOf(board.restoreParameters(), handBack.get())
              .whenComplete((done, refusal) -> over.complete(null));
    }
  }

  private static CompletableFuture<Void> nothing() {
    return CompletableFuture.completedFuture(null);
  }
}
