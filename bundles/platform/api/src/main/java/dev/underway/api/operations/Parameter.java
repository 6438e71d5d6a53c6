package dev.underway.api.operations;

/**
 * A parameter and its value, as text.
 *
 * @param key such as {@code helmsman.look_ahead}
 * @param accepts the valid values in words, such as "a number from 0.1 to 10"
 * @param description its meaning and its unit
 */
public record Parameter(
    String key, String value, String defaultValue, String accepts, String description) {}
