package dev.underway.api.plugin;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Objects;

/**
 * How a device is.
 *
 * @param reason for a person to act on; empty if all is well
 */
public record Health(State state, String reason) {
  public static final Health ONLINE = new Health(State.ONLINE, "");

  public Health {
    requireNonNull(state, "state");
    // An exception's message, which may be null, is the usual reason.
    reason = Objects.requireNonNullElse(reason, "");
  }

  /** From best to worst. */
  public enum State {
    ONLINE,
    /** It answers, but worse than it should. */
    DEGRADED,
    CONNECTING,
    /** It is missing or silent. */
    OFFLINE,
    /** Its driver is broken, or the device reports a fault. */
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Health degraded(String reason) {
    return new Health(State.DEGRADED, reason);
  }

  public static Health connecting(String reason) {
    return new Health(State.CONNECTING, reason);
  }

  public static Health offline(String reason) {
    return new Health(State.OFFLINE, reason);
  }

  public static Health failed(String reason) {
    return new Health(State.FAILED, reason);
  }
}
