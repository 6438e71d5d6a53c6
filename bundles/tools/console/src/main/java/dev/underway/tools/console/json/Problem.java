package dev.underway.tools.console.json;

import dev.underway.api.RefusedException;
import java.util.function.Supplier;

/**
 * A request that is turned down, with the HTTP status that says how and a message that says why.
 */
public final class Problem extends RuntimeException {
  public static final int BAD_REQUEST = 400;
  public static final int UNAUTHORIZED = 401;
  public static final int FORBIDDEN = 403;
  public static final int NOT_FOUND = 404;
  public static final int WRONG_METHOD = 405;
  public static final int REFUSED = 409;
  public static final int TOO_LARGE = 413;
  public static final int TOO_MANY = 429;
  public static final int BROKEN = 500;

  private static final long serialVersionUID = 1;

  private final int status;

  public Problem(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public Problem(int status, RefusedException refusal) {
    this(status, String.valueOf(refusal.getMessage()));
  }

  public static Problem badRequest(String message) {
    return new Problem(BAD_REQUEST, message);
  }

  public static Problem badRequest(RefusedException refusal) {
    return new Problem(BAD_REQUEST, refusal);
  }

  /** Reads a client's input. A refusal of it is the client's mistake, and not the vehicle's. */
  public static <T> T reading(Supplier<T> input) {
    try {
      return input.get();
    } catch (RefusedException refusal) {
      throw badRequest(refusal);
    }
  }

  public int status() {
    return status;
  }
}
