package dev.underway.drivers.oceanserver;

import dev.underway.drivers.serial.Codec;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the compass's two formats: {@code $C} with tags, and {@code $OHPR} without. */
final class Formats {
  private static final int LONGEST = 256;
  private static final String NUMBER = "[-+]?(?:\\d{1,12}(?:\\.\\d*)?|\\.\\d+)";
  private static final Pattern TAGGED = Pattern.compile("([A-Z][a-z]?) *(" + NUMBER + ") *");
  private static final Pattern UNTAGGED = Pattern.compile(" *" + NUMBER + " *");

  private Formats() {}

  /** With the fields that the compass is set to put in {@code $OHPR}. */
  static Codec<Reading> codec(List<Field> fields) {
    return Codec.sentences(LONGEST, true)
        .flatMap(text -> text.startsWith("OHPR") ? untagged(text, fields) : tagged(text));
  }

  private static List<Reading> tagged(String text) {
    Map<Field, Double> values = new EnumMap<>(Field.class);
    Matcher pair = TAGGED.matcher(text);
    for (int at = 0; at < text.length(); at = pair.end()) {
      if (!pair.region(at, text.length()).lookingAt()) {
        return List.of();
      }
      double value = Double.parseDouble(pair.group(2));
      Field.tagged(pair.group(1)).ifPresent(field -> values.put(field, value));
    }
    return values.isEmpty() ? List.of() : List.of(new Reading(values, values.size()));
  }

  private static List<Reading> untagged(String text, List<Field> fields) {
    String[] cells = text.replaceAll("^OHPR *,?|, *$", "").split(",", -1);
    if (!Stream.of(cells).allMatch(UNTAGGED.asMatchPredicate())) {
      return List.of();
    }
    Map<Field, Double> values = new EnumMap<>(Field.class);
    if (cells.length == fields.size()) {
      for (int i = 0; i < cells.length; i++) {
        values.put(fields.get(i), Double.parseDouble(cells[i]));
      }
    }
    return List.of(new Reading(values, cells.length));
  }
}
