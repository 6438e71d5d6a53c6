package dev.underway.drivers.oceanserver;

import java.util.List;
import java.util.Map;

/**
 * One sentence, in the compass's own units.
 *
 * @param values empty for an {@code $OHPR} that does not fit the list of fields
 * @param count how many numbers it held
 */
record Reading(Map<Field, Double> values, int count) {
  boolean has(Field... fields) {
    return values.keySet().containsAll(List.of(fields));
  }

  /** NaN if it was not sent. */
  double get(Field field) {
    return values.getOrDefault(field, Double.NaN);
  }
}
