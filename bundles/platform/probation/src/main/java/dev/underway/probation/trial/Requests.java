package dev.underway.probation.trial;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Ways of asking a vehicle. */
final class Requests {
  private Requests() {}

  static CompletableFuture<Void> done() {
    return CompletableFuture.completedFuture(null);
  }

  /** For a request whose aim has been reached some other way if it is refused. */
  static CompletableFuture<Void> anyway(CompletableFuture<Void> request) {
    return request.exceptionally(refusal -> null);
  }

  static String reason(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    return cause instanceof RefusedException
        ? String.valueOf(cause.getMessage())
        : String.valueOf(cause);
  }

  /** The present values of those of some parameters that exist. */
  static Map<String, String> valuesOf(Operations vehicle, Set<String> keys) {
    Map<String, String> values = new TreeMap<>();
    vehicle.parameters().stream()
        .filter(parameter -> keys.contains(parameter.key()))
        .forEach(parameter -> values.put(parameter.key(), parameter.value()));
    return values;
  }
}
