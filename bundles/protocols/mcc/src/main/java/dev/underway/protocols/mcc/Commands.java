package dev.underway.protocols.mcc;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Operations;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the commands that concern the vehicle, has them carried out, and words the replies. */
final class Commands {
  private static final Logger LOG = LoggerFactory.getLogger(Commands.class);

  /** By their numbers: ALTAR's three (6.1), after hold, which it did not have. */
  private static final List<Mode> MODES =
      List.of(Mode.HOLD, Mode.AUTO, Mode.MANUAL, Mode.CALIBRATE);

  private final Operations vehicle;
  private final Waypoints waypoints;

  Commands(Operations vehicle, Waypoints waypoints) {
    this.vehicle = vehicle;
    this.waypoints = waypoints;
  }

  /** Whether some client's change to the waypoints has yet to take effect. */
  boolean isBusy() {
    return waypoints.isBusy();
  }

  /** Tells the guard that an operator is in touch. */
  void heartbeat() {
    vehicle.heartbeat();
  }

  /** Brakes, whoever is driving. The waypoints stay, so that auto carries on with them. */
  CompletableFuture<Result> abort() {
    return outcome(vehicle.enter(Mode.HOLD));
  }

  CompletableFuture<Result> setMode(int number) {
    if (number >= MODES.size()) {
      return completedFuture(Result.BAD_VALUE);
    }
    Mode mode = MODES.get(number);
    if (mode == Mode.AUTO) {
      waypoints.commit();
    }
    return outcome(vehicle.enter(mode));
  }

  byte[] getMode(Request request) {
    return Packets.mode(request, MODES.indexOf(vehicle.status().mode()));
  }

  CompletableFuture<Result> drive(Request.SetDifferential wanted) {
    Limits limits = vehicle.vehicle().limits();
    double turnRate = limits.turnRate();
    if (vehicle.vehicle().kinematics() instanceof Kinematics.Differential sides) {
      turnRate = Math.min(turnRate, limits.speed() / sides.halfTrack());
    }
    return isWithin(wanted.speed(), limits.speed()) && isWithin(wanted.turnRate(), turnRate)
        ? outcome(vehicle.drive(new Twist(wanted.speed(), wanted.turnRate())))
        : completedFuture(Result.BAD_VALUE);
  }

  /** The replies to a run of requests to add a waypoint. */
  CompletableFuture<byte[]> add(List<Request> requests) {
    List<Result> results =
        waypoints.add(requests.stream().map(it -> (Request.AddWaypoint) it.body()).toList());
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    for (int i = 0; i < requests.size(); i++) {
      replies.writeBytes(Packets.reply(requests.get(i), results.get(i)));
    }
    // If handing over fails, the points stay on the list and it is tried again.
    return waypoints.tend().handle((done, failure) -> replies.toByteArray());
  }

  CompletableFuture<Result> clear() {
    return outcome(waypoints.clear());
  }

  byte[] getWaypoints(Request request, Request.GetWaypoints range) {
    if (range.to() != 0 && range.from() > range.to()) {
      return Packets.waypoints(request, List.of(), Result.BAD_VALUE);
    }
    int from = Math.max(0, range.from() - 1);
    Optional<List<GeoPoint>> places =
        waypoints.places(from, range.to() == 0 ? from + Waypoints.MOST + 1 : range.to());
    if (places.isEmpty()) {
      return Packets.waypoints(request, List.of(), Result.NO_ORIGIN);
    }
    return places.get().size() > Waypoints.MOST
        ? Packets.waypoints(request, List.of(), Result.TOO_MANY_WAYPOINTS)
        : Packets.waypoints(request, places.get(), Result.OK);
  }

  /** Compares as floats, so that a client can ask for the limit itself. */
  private static boolean isWithin(float value, double limit) {
    return Float.isFinite(value) && Math.abs(value) <= (float) limit;
  }

  private CompletableFuture<Result> outcome(CompletableFuture<Void> request) {
    return request.thenApply(done -> Result.OK).exceptionally(this::refusal);
  }

  private Result refusal(Throwable failure) {
    if (vehicle.status().emergencyStop().isPresent()) {
      return Result.EMERGENCY_STOP;
    }
    Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
    LOG.info("A command from mission control was refused: {}", cause.getMessage());
    return Result.REFUSED;
  }
}
