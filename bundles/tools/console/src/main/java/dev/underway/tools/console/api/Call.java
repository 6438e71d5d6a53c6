package dev.underway.tools.console.api;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.keys.User;
import dev.underway.tools.console.json.Fields;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import dev.underway.tools.console.live.Watch;
import dev.underway.tools.console.live.Watches;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One use of a route. */
public record Call(Visit visit, Map<String, String> variables, Watches watches) {
  private static final int MOST_JSON_BYTES = 64 << 10;
  private static final int PATIENCE_SECONDS = 60;

  /** How old a picture may be for someone to give an order by it, in s. */
  private static final double OLDEST_SIGHT = 3;

  User user() {
    return visit.link().user();
  }

  String variable(String name) {
    return Objects.requireNonNull(variables.get(name));
  }

  Watch watch() {
    return watches.named(variable("vehicle"));
  }

  Operations vehicle() {
    return watch().vehicle();
  }

  List<String> queries(String name) {
    return visit.query().getOrDefault(name, List.of());
  }

  Optional<String> query(String name) {
    return queries(name).stream().findFirst();
  }

  /**
   * Whether the query says that something is true, in any case: Python writes it with a capital.
   */
  boolean flag(String name) {
    String text = query(name).orElse("false");
    if (!text.matches("(?i)true|false")) {
      throw Problem.badRequest("'" + name + "' must be true or false");
    }
    return Boolean.parseBoolean(text);
  }

  /** A whole number in the query, from zero up. */
  long count(String name, long otherwise) {
    Optional<String> text = query(name);
    if (text.isPresent() && !text.get().matches("\\d{1,18}")) {
      throw Problem.badRequest("'" + name + "' must be a whole number");
    }
    return text.map(Long::parseLong).orElse(otherwise);
  }

  /** The vehicle, for an order that can set it going. Ask for it after the body has been read. */
  Operations vehicleInSight() {
    return vehicleInSight(OLDEST_SIGHT);
  }

  /**
   * A stalled network can deliver a request long after its sender has given up on it. So {@code
   * seen} says when the frame was sent that the sender went by, which must be at most so many s
   * ago.
   */
  Operations vehicleInSight(double oldest) {
    Optional<String> seen = query("seen");
    if (seen.isPresent() && !seen.get().matches("\\d+(\\.\\d+)?([eE]-?\\d+)?")) {
      throw Problem.badRequest("'seen' must be a frame's 'sent'");
    } else if (seen.isPresent()
        && Math.abs(watches.now() - Double.parseDouble(seen.get())) > oldest) {
      throw new RefusedException(
          "the connection is too slow: the order came late, and was not obeyed");
    }
    return vehicle();
  }

  byte[] body(int mostBytes) throws IOException {
    byte[] body = visit.body().readNBytes(mostBytes + 1);
    if (body.length > mostBytes) {
      throw new Problem(
          Problem.TOO_LARGE, "the body is over the limit of " + (mostBytes >> 10) + " KiB");
    }
    return body;
  }

  Fields fields() throws IOException {
    return Fields.parse(body(MOST_JSON_BYTES));
  }

  /** Waits until a request has taken effect, and gives the empty answer; or throws its refusal. */
  static Json done(CompletableFuture<Void> request) {
    try {
      request.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
      return new Json();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RefusedException refusal
          ? refusal
          : new RefusedException("the request failed: " + e.getCause(), e);
    } catch (TimeoutException e) {
      throw new RefusedException("the vehicle gave no answer; the request may yet take effect", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RefusedException("the console is closing; the request may yet take effect", e);
    }
  }
}
