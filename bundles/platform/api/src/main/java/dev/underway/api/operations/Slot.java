package dev.underway.api.operations;

import dev.underway.api.RefusedException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A place in the cycle that one plugin controls, in the order that they run. */
public enum Slot {
  ESTIMATOR,
  BEHAVIOR,
  CONTROLLER;

  /** The slot that a user named. */
  public static Slot named(String name) {
    List<String> names = Stream.of(values()).map(Slot::toString).toList();
    if (!names.contains(name)) {
      throw RefusedException.unknown("slot", name, names);
    }
    return values()[names.indexOf(name)];
  }

  /** The name that users see and type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
