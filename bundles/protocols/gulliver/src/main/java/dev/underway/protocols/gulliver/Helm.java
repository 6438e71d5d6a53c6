package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Stop, go and driving by hand, for all clients.
 *
 * <p>A behavior with the parameter {@code stopped} is asked to brake gently. But every stop ends in
 * hold, since the next behavior in the slot would know nothing of it and drive off.
 */
final class Helm {
  /** A gentle stop that has not ended after this long, in s, is made a hard one. */
  private static final double PATIENCE = 10;

  /** In m/s. */
  private static final double STANDING = 0.01;

  /** A gentle stop under way, and the request for it. */
  private record Braking(String key, double deadline, CompletableFuture<Void> asked) {}

  private final Operations vehicle;
  private @Nullable Braking braking;

  Helm(Operations vehicle) {
    this.vehicle = vehicle;
  }

  /** Completes when the braking begins. */
  synchronized CompletableFuture<Void> stop() {
    if (braking != null) {
      return braking.asked();
    }
    Status status = vehicle.status();
    Optional<String> key = switchOf(status).filter(it -> status.mode() == Mode.AUTO);
    if (key.isEmpty()) {
      return vehicle.enter(Mode.HOLD);
    }
    double now = status.last().orElseThrow().time();
    braking = new Braking(key.get(), now + PATIENCE, set(key.get(), true));
    return braking.asked();
  }

  synchronized CompletableFuture<Void> go() {
    Status status = vehicle.status();
    if (status.mission().isEmpty()) {
      throw new RefusedException("the vehicle has no route");
    }
    Optional<String> key =
        Optional.ofNullable(braking).map(Braking::key).or(() -> switchOf(status));
    braking = null;
    return CompletableFuture.allOf(
        key.map(it -> set(it, false)).orElseGet(() -> CompletableFuture.completedFuture(null)),
        vehicle.enter(Mode.AUTO));
  }

  /** The guard stops the car unless this is repeated. */
  CompletableFuture<Void> drive(Payload in) {
    if (!(vehicle.vehicle().kinematics() instanceof Kinematics.Ackermann car)) {
      throw new RefusedException("only a car can be driven by a steering angle");
    }
    double limit = vehicle.vehicle().limits().speed();
    double speed = in.f64("the speed", -limit, limit);
    double angle = in.f64("the steering angle", -car.maxSteering(), car.maxSteering());
    in.end();
    return vehicle.drive(car.motion(new Command.Steering(speed, angle)));
  }

  /** After each cycle: ends a gentle stop that has done its work, or no longer can. */
  synchronized void watch() {
    if (braking == null || !braking.asked().isDone()) {
      return;
    }
    Status status = vehicle.status();
    CycleRecord last = status.last().orElseThrow();
    if (braking.asked().isCompletedExceptionally()
        || status.mode() != Mode.AUTO
        || !keyOf(last).equals(Optional.of(braking.key()))
        || last.time() > braking.deadline()
        || Math.abs(vehicle.vehicle().kinematics().motion(last.command()).speed()) < STANDING) {
      close();
    }
  }

  /** Turns a gentle stop into hold, unless an operator has taken over. */
  synchronized void close() {
    if (braking != null) {
      if (vehicle.status().mode() == Mode.AUTO) {
        var unused = vehicle.enter(Mode.HOLD);
      }
      var unused = set(braking.key(), false);
      braking = null;
    }
  }

  private CompletableFuture<Void> set(String key, boolean stopped) {
    return vehicle.set(Map.of(key, String.valueOf(stopped)));
  }

  /** The parameter that stops the behavior in control, if it has one. */
  private Optional<String> switchOf(Status status) {
    return status
        .last()
        .flatMap(Helm::keyOf)
        .filter(key -> vehicle.parameters().stream().anyMatch(it -> it.key().equals(key)));
  }

  private static Optional<String> keyOf(CycleRecord record) {
    return Optional.ofNullable(record.active().get(Slot.BEHAVIOR))
        .map(it -> it.name() + ".stopped");
  }
}
