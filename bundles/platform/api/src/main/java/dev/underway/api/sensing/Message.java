package dev.underway.api.sensing;

import static java.util.Objects.requireNonNull;

import java.util.regex.Pattern;

/**
 * What a plugin has to say to other vehicles. It reaches them, unless it is lost, as a {@link
 * Measurement} whose target is the sender and whose time is when it was sent.
 *
 * @param kind what the values mean: up to 64 letters, digits and hyphens
 * @param to the vehicle that it is for; empty for all that hear it
 * @param values finite, and at most 128
 */
public record Message(String kind, String to, Numbers values) {
  public static final int MOST_VALUES = 128;

  private static final Pattern KIND = Pattern.compile("[A-Za-z0-9-]{1,64}");

  /** Keeps another vehicle from passing its word off as a sensor's, or as an operator's. */
  private static final String HEARD = "message:";

  public Message {
    requireNonNull(to, "to");
    if (!KIND.matcher(kind).matches()) {
      throw new IllegalArgumentException(
          "a message's kind is up to 64 letters, digits and hyphens");
    }
    if (!values.isFinite() || values.size() > MOST_VALUES) {
      throw new IllegalArgumentException(
          "a message holds up to " + MOST_VALUES + " finite numbers");
    }
  }

  public static Message toAll(String kind, double... values) {
    return new Message(kind, "", Numbers.of(values));
  }

  /** The kind of measurement as which messages of a kind arrive. */
  public static String heard(String kind) {
    return HEARD + kind;
  }
}
