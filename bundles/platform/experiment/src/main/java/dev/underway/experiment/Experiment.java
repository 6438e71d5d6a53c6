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
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A comparison under way on one vehicle. It is an observer that makes ordinary requests, and its
 * only clock is the records', so in lockstep it repeats exactly. Any thread may call it.
 */
public final class Experiment {
  /** Where the vehicle really was. */
  @FunctionalInterface
  public interface Truth {
    Optional<Point> at(CycleRecord record);
  }

  /** A request that the vehicle has refused by a certain cycle. */
  private record Refusal(long cycle, String reason) {}

  private final Operations vehicle;
  private final Design design;
  private final Optional<Mission> mission;
  private final Optional<Truth> truth;
  private final Judge judge;
  private final Marshal marshal;
  private final Switchboard board;
  private final CompletableFuture<Void> over = new CompletableFuture<>();
  private CompletableFuture<Void> accepted = new CompletableFuture<>();
  private Operations.@Nullable Subscription subscription;
  private Verdict.State state = Verdict.State.RUNNING;
  private String reason = "";
  private @Nullable Minutes minutes;
  private @Nullable Refusal refusal;
  private OptionalLong firstStretch = OptionalLong.empty();
  private double elapsed;

  private Experiment(Operations vehicle, Design design, Optional<Truth> truth) {
    this.vehicle = vehicle;
    this.truth = truth;
    mission = vehicle.status().mission().filter(Mission::loop);
    if (mission.isEmpty()) {
      throw new RefusedException(
          "an experiment compares laps, so it needs a route that repeats: give one with --loop");
    }
    if (mission.get().hasGoals() && design.slot() != Slot.ESTIMATOR) {
      throw new RefusedException(
          "a %s is judged by how it keeps to a route, and between goals the way is free: compare whole runs with 'underway sweep'"
              .formatted(design.slot()));
    }
    judge = new Judge(design, vehicle.vehicle(), mission.get(), truth.isPresent());
    this.design = judge.design;
    marshal = new Marshal(design.slot(), judge.gauge, mission.get().hasGoals());
    board = new Switchboard(vehicle, design);
  }

  static Experiment start(Operations vehicle, Design design, Optional<Truth> truth) {
    Experiment experiment = new Experiment(vehicle, design, truth);
    experiment.begin();
    return experiment;
  }

  /** Completes after the next cycle, or fails if the vehicle takes no requests. */
  public synchronized CompletableFuture<Void> accepted() {
    return accepted.copy();
  }

  /** A warning, if the duration is likely to end before there is enough evidence for a winner. */
  public Optional<String> shortfall() {
    long needed = judge.schedule.secondsFor(Evidence.FEWEST_SETS);
    return judge.duration >= needed
        ? Optional.empty()
        : Optional.of(
            "the duration is probably too short for the %s sets of blocks that a winner needs; give it %s s or more"
                .formatted(Evidence.FEWEST_SETS, needed));
  }

  /** Whether it has ended, and the slot is back with its plugin. It never waits. */
  public boolean isOver() {
    return over.isDone();
  }

  /** Ends it early. What was measured stays valid. The future completes once it is over. */
  public synchronized CompletableFuture<Void> stop() {
    end(Verdict.State.STOPPED, "it was stopped");
    return over.copy();
  }

  /** How many sets of blocks have been counted. The verdict's figures change only with this. */
  public synchronized long sets() {
    return judge.sets();
  }

  /** What is known so far. Looking costs no validity. */
  public synchronized Verdict verdict() {
    return judge.verdict(state, reason, elapsed);
  }

  private synchronized void begin() {
    subscription = vehicle.observe(this::see);
    accepted = board.prepare();
    ifRefused(accepted, why -> end(Verdict.State.REFUSED, why));
  }

  private synchronized void see(CycleRecord record) {
    if (state != Verdict.State.RUNNING) {
      Optional.ofNullable(subscription).ifPresent(Operations.Subscription::close);
      return;
    }
    minutes = minutes == null ? new Minutes(design, record.time()) : minutes;
    elapsed = record.time() - minutes.started();
    board
        .intrusion(record.events())
        .ifPresent(key -> end(Verdict.State.STOPPED, "someone else has set " + key));
    record.events().forEach(event -> hear(event, record.time()));
    if (!record.events().isEmpty() && !vehicle.status().mission().equals(mission)) {
      end(Verdict.State.STOPPED, "the route or the lane was changed");
    }
    if (refusal != null && record.number() >= refusal.cycle()) {
      end(Verdict.State.FAILED, refusal.reason());
    }
    if (state == Verdict.State.RUNNING) {
      drive(record);
    }
  }

  private void hear(Event event, double time) {
    if (state != Verdict.State.RUNNING) {
      return;
    }
    if (event instanceof Event.Fault fault) {
      Stream.concat(judge.driving().stream(), judge.next().stream())
          .filter(turn -> board.isPlayedBy(turn.side, fault.plugin()))
          .findFirst()
          .ifPresent(turn -> fail(turn.side, fault.plugin(), fault.reason()));
    } else if (event instanceof Event.Swap swap && swap.slot() == design.slot()) {
      if (judge.takeOver(swap, time)) {
        ifRefused(board.tune(judge.driving().orElseThrow().side, swap), this::noteRefusal);
      } else if (judge.driving().or(judge::next).isPresent()) {
        end(Verdict.State.STOPPED, "the slot changed hands: " + swap.message());
      }
    }
  }

  private void fail(Side side, PluginId plugin, String what) {
    board.blame(plugin);
    end(Verdict.State.FAILED, design.arm(side).name() + " " + what);
  }

  private void drive(CycleRecord record) {
    Optional<String> objection = marshal.objection(record);
    PluginId active = record.active().get(design.slot());
    if (judge.driving().isPresent() && active != null && objection.isPresent()) {
      var unused = vehicle.reject(design.slot(), active, objection.get());
      fail(judge.driving().get().side, active, objection.get());
    } else if (elapsed >= judge.duration - 1e-9) {
      end(Verdict.State.FINISHED, "the time was up");
    } else {
      judge.follow(record, truth.flatMap(it -> it.at(record)));
      if (judge.next().isEmpty() && accepted.isDone() && record.mode() == Mode.AUTO) {
        due(record).ifPresent(this::call);
      }
    }
  }

  private Optional<Turn> due(CycleRecord record) {
    if (record.guidance().progress().stage() != Progress.Stage.DRIVING) {
      return Optional.empty();
    }
    long stretch = judge.schedule.stretchAt(judge.gauge.odometer(record));
    firstStretch = OptionalLong.of(firstStretch.orElse(stretch + 1));
    long block = stretch - firstStretch.getAsLong();
    if (block > judge.driving().map(it -> it.block).orElse(-1L)) {
      return Optional.of(new Turn(block, judge.schedule.sideOf(block), false));
    }
    return judge
        .driving()
        .filter(it -> it.needsRelief(record.time()))
        .map(it -> new Turn(it.block, it.side.other(), true));
  }

  private void call(Turn turn) {
    judge.expect(turn);
    var unused = vehicle.note(requireNonNull(minutes).call(turn));
    ifRefused(board.warmUp(turn.side), this::noteRefusal);
  }

  /** The records up to now come first, since they may show that an operator was the cause. */
  private synchronized void noteRefusal(String why) {
    refusal = new Refusal(vehicle.status().last().map(CycleRecord::number).orElse(0L), why);
  }

  private static void ifRefused(CompletableFuture<Void> request, Consumer<String> action) {
    var unused =
        request.exceptionally(
            thrown -> {
              Throwable cause = Objects.requireNonNullElse(thrown.getCause(), thrown);
              Throwable refused = thrown instanceof RefusedException ? thrown : cause;
              action.accept(String.valueOf(refused.getMessage()));
              return null;
            });
  }

  private synchronized void end(Verdict.State as, String why) {
    if (state == Verdict.State.RUNNING) {
      state = as;
      reason = why;
      if (minutes != null && judge.driving().or(judge::next).isPresent()) {
        var unused = vehicle.note(minutes.ending(verdict()));
      }
      // If the kernel refuses the way back, it says so in an event.
      var unused = board.restore().whenComplete((done, refused) -> over.complete(null));
    }
  }
}
