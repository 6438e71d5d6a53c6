package dev.underway.protocols.mavlink;

import dev.underway.api.RefusedException;
import io.dronefleet.mavlink.common.MavMissionResult;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Why a station's request cannot be honoured, in words and as the mission protocol's code. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final MavMissionResult code;

  Refusal(MavMissionResult code, String reason) {
    super(reason);
    this.code = code;
  }

  Refusal(String reason) {
    this(MavMissionResult.MAV_MISSION_DENIED, reason);
  }

  MavMissionResult code() {
    return code;
  }

  /** The refusal that ended a future, unless it was the vehicle that refused. */
  static Optional<Refusal> behind(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    return cause instanceof Refusal refusal ? Optional.of(refusal) : Optional.empty();
  }

  /** Makes a request, so that a refusal ends the same way whether it comes at once or later. */
  static CompletableFuture<Void> attempt(Supplier<CompletableFuture<Void>> request) {
    try {
      return request.get();
    } catch (Refusal | RefusedException refused) {
      return CompletableFuture.failedFuture(refused);
    }
  }
}
