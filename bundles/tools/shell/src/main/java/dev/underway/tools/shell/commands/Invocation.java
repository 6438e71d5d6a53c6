package dev.underway.tools.shell.commands;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Function;

/**
 * One use of a command.
 *
 * @param present whether the caller is still connected
 */
public record Invocation(
    List<String> arguments,
    PrintStream out,
    CommandSession session,
    Vehicles vehicles,
    BooleanSupplier present) {
  private static final int PATIENCE_SECONDS = 60;

  Operations vehicle() {
    return vehicles.chosen();
  }

  String argument(int index) {
    return arguments.get(index);
  }

  /** A path as the caller means it. */
  Path path(String typed) {
    return session.currentDir().resolve(typed).normalize();
  }

  void print(Object text) {
    out.println(text);
  }

  /** Runs one of Felix's commands. The arguments are passed as they are, and not parsed again. */
  String standard(String scopedName, List<String> words) throws Exception {
    if (!(session.get(scopedName) instanceof Function function)) {
      throw new RefusedException(scopedName + " is not installed");
    }
    return Objects.toString(function.execute(session, new ArrayList<>(words)), "");
  }

  /** Waits until a request has taken effect, or throws its refusal. */
  static void await(CompletableFuture<Void> request) throws InterruptedException {
    try {
      request.get(PATIENCE_SECONDS, SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RefusedException refusal
          ? refusal
          : new RefusedException("the request failed: " + e.getCause(), e);
    } catch (TimeoutException e) {
      throw new RefusedException(
          "no answer after " + PATIENCE_SECONDS + " s; the request may yet take effect", e);
    }
  }

  /** Reads a finite number. */
  static double number(String what, String text) {
    boolean decimal = text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    if (!decimal || !Double.isFinite(Double.parseDouble(text))) {
      throw new RefusedException("the " + what + " must be a number, not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  static double positive(String what, String text) {
    double value = number(what, text);
    if (value <= 0) {
      throw new RefusedException("the " + what + " must be above zero, not " + text);
    }
    return value;
  }
}
