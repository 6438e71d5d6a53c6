package dev.underway.files;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A column that is looked for in a {@link Table}. A header matches whatever its case, spaces and
 * punctuation, and may add a unit: {@code X (cm)}, {@code vx_mps}.
 *
 * @param names the name that messages use, then others that it goes by, best first
 */
public record Column(Quantity quantity, List<String> names) {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}°]");

  public Column {
    names = List.copyOf(names);
  }

  public static Column of(Quantity quantity, String... names) {
    return new Column(quantity, List.of(names));
  }

  public String name() {
    return names.get(0);
  }

  /** A name or a unit in the form in which it is compared. */
  static String key(String text) {
    return PUNCTUATION.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
