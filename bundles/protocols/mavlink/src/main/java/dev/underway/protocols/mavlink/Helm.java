package dev.underway.protocols.mavlink;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Arming and the stations' modes, on top of the guard's. A vehicle that is not in hold is armed,
 * whoever set it going. A disarmed one stays in hold, and a mode that is chosen waits for arming.
 */
final class Helm {
  private static final String STOP_REASON = "a MAVLink station";

  private final Operations vehicle;
  private final Itinerary itinerary;
  private final Executor later;
  private boolean armed;

  /** The mode to show while the vehicle is in hold. */
  private RoverMode standing = RoverMode.HOLD;

  /** The latest change, until it has taken effect. Any earlier one is void. */
  private @Nullable Change change;

  /** The latest request to enter auto, which those that want the same can share. */
  private CompletableFuture<Void> departure = completedFuture(null);

  private record Change(RoverMode mode, CompletableFuture<Void> done) {}

  Helm(Operations vehicle, Itinerary itinerary, Executor later) {
    this.vehicle = vehicle;
    this.itinerary = itinerary;
    this.later = later;
  }

  /** Catches up with what others have done to the vehicle. */
  void look() {
    Status status = vehicle.status();
    boolean stopped = status.emergencyStop().isPresent();
    if (change == null && (stopped || status.mode() != Mode.HOLD)) {
      armed = !stopped;
      standing = RoverMode.HOLD;
    }
  }

  boolean isArmed() {
    return armed;
  }

  RoverMode mode() {
    return switch (vehicle.status().mode()) {
      case HOLD -> standing;
      case MANUAL, CALIBRATE -> RoverMode.MANUAL;
      case AUTO -> itinerary.mode();
    };
  }

  /** Whether sticks may drive. They would take over from any mode, or from a change to another. */
  boolean takesSticks() {
    return armed && change == null && mode() == RoverMode.MANUAL;
  }

  /** With force, it also releases an emergency stop, if a station latched it. */
  CompletableFuture<Void> arm(boolean force) {
    if (force && vehicle.status().emergencyStop().equals(Optional.of(STOP_REASON))) {
      return begin(RoverMode.HOLD, true, vehicle.release());
    }
    refuseIfStopped();
    return armed ? completedFuture(null) : engage(intended());
  }

  CompletableFuture<Void> disarm() {
    armed = false;
    return begin(RoverMode.HOLD, false, vehicle.enter(Mode.HOLD));
  }

  CompletableFuture<Void> emergencyStop() {
    armed = false;
    return begin(RoverMode.HOLD, false, vehicle.stop(STOP_REASON));
  }

  CompletableFuture<Void> select(RoverMode mode) {
    if (mode != RoverMode.HOLD) {
      refuseIfStopped();
    }
    if (change != null && change.mode() == mode) {
      return change.done();
    }
    // A vehicle that waits to leave hold by itself must be told of any choice.
    if (!armed) {
      return begin(mode, false, vehicle.enter(Mode.HOLD));
    }
    return mode != RoverMode.HOLD && mode == intended() ? completedFuture(null) : engage(mode);
  }

  /** Drives the plan: from an item, or with 0 from where it was left. */
  CompletableFuture<Void> start(int seq) {
    refuseUnlessArmed();
    return drive(
        RoverMode.AUTO,
        seq == 0
            ? itinerary.resume()
            : itinerary.skipTo(seq).thenComposeAsync(done -> itinerary.resume(), later));
  }

  /** Chooses the next item. That is no order to drive, so after a mission's end it ends auto. */
  CompletableFuture<Void> skipTo(int seq) {
    Progress.Stage stage = itinerary.progress().stage();
    boolean over = stage == Progress.Stage.FINISHED || stage == Progress.Stage.FAILED;
    return over && change == null && armed && mode() == RoverMode.AUTO
        ? inHold(() -> itinerary.skipTo(seq))
        : itinerary.skipTo(seq);
  }

  CompletableFuture<Void> goTo(Point goal, float speed, boolean mayChangeMode) {
    refuseUnlessArmed();
    if (!mayChangeMode && intended() != RoverMode.GUIDED) {
      throw new Refusal("a go-to needs the mode Guided");
    }
    return drive(RoverMode.GUIDED, itinerary.detour(RoverMode.GUIDED, goal, speed));
  }

  /** Goes on with what was being driven, be that the plan or a detour. */
  CompletableFuture<Void> carryOn() {
    refuseUnlessArmed();
    if (itinerary.course().isEmpty()) {
      throw new Refusal("there is no mission");
    }
    return drive(itinerary.mode(), completedFuture(null));
  }

  /** Replaces the plan. The vehicle never sets off on a new one by itself, so auto ends. */
  CompletableFuture<Void> load(Plan plan) {
    RoverMode mode = intended();
    boolean driving = armed && mode != RoverMode.MANUAL && mode != RoverMode.HOLD;
    return driving ? inHold(() -> itinerary.replace(plan)) : itinerary.replace(plan);
  }

  /** Requests take effect in their order, so no cycle drives the new mission. */
  private CompletableFuture<Void> inHold(Supplier<CompletableFuture<Void>> assignment) {
    return begin(
        RoverMode.HOLD,
        true,
        CompletableFuture.allOf(vehicle.enter(Mode.HOLD), Refusal.attempt(assignment)));
  }

  private CompletableFuture<Void> engage(RoverMode mode) {
    return switch (mode) {
      case MANUAL -> begin(mode, true, vehicle.enter(Mode.MANUAL));
      case HOLD, GUIDED -> begin(mode, true, vehicle.enter(Mode.HOLD));
      case AUTO -> drive(mode, itinerary.resume());
      case RTL -> drive(mode, itinerary.goHome());
    };
  }

  /**
   * Enters auto once the mission is in place, unless another order has come in between. It does not
   * ask twice, or a stream of goals would undo a hold that was chosen elsewhere.
   */
  private CompletableFuture<Void> drive(RoverMode mode, CompletableFuture<Void> assigned) {
    if (isDeparting() || (change == null && vehicle.status().mode() == Mode.AUTO)) {
      return change == null ? assigned : CompletableFuture.allOf(assigned, departure);
    }
    departure =
        assigned.thenComposeAsync(
            done -> {
              if (!isDeparting()) {
                throw new Refusal("another order came after it");
              }
              return vehicle.enter(Mode.AUTO);
            },
            later);
    return begin(mode, true, departure);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isDeparting() {
    return change != null && change.done() == departure;
  }

  @SuppressWarnings("ReferenceEquality")
  private CompletableFuture<Void> begin(
      RoverMode mode, boolean thenArmed, CompletableFuture<Void> outcome) {
    Change mine = new Change(mode, outcome);
    change = mine;
    return outcome.whenCompleteAsync(
        (done, failure) -> {
          if (change == mine) {
            change = null;
            if (failure == null) {
              armed = thenArmed;
              standing = !armed || mode == RoverMode.GUIDED ? mode : RoverMode.HOLD;
            }
            look();
          }
        },
        later);
  }

  /** Stations send a mode and what needs it without waiting in between. */
  private RoverMode intended() {
    return change == null ? mode() : change.mode();
  }

  private void refuseUnlessArmed() {
    refuseIfStopped();
    if (!armed) {
      throw new Refusal("arm the vehicle first");
    }
  }

  private void refuseIfStopped() {
    vehicle
        .status()
        .emergencyStop()
        .ifPresent(
            reason -> {
              throw new Refusal("the emergency stop is latched (" + reason + ")");
            });
  }
}
