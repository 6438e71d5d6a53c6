package dev.underway.kernel;

/**
 * Something that a user wrote.
 *
 * @param origin where, such as {@code field.yaml:12} or {@code --set}; a refusal starts with it
 */
public record Setting(String value, String origin) {
  public static Setting of(String value) {
    return new Setting(value, "");
  }
}
