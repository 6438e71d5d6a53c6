package dev.underway.drivers.nmea;

import dev.underway.drivers.nmea.Report.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.stream.Stream;

/** Learns which sentences a receiver sends, so that a fix need not wait for the next epoch. */
final class Habit {
  private static final int REMEMBERED = 24;

  private final Deque<Set<Source>> recent = new ArrayDeque<>();

  void learn(Epoch ended) {
    recent.addFirst(ended.types());
    if (recent.size() > REMEMBERED) {
      recent.removeLast();
    }
  }

  /** Whether it has what most epochs have, and a stated quality if the receiver ever gives one. */
  boolean isComplete(Epoch epoch) {
    boolean awaitsQuality =
        !statesQuality(epoch.types()) && recent.stream().anyMatch(Habit::statesQuality);
    return !recent.isEmpty()
        && !awaitsQuality
        && Stream.of(Source.values()).filter(this::isUsual).allMatch(epoch.types()::contains);
  }

  private boolean isUsual(Source type) {
    return 2 * recent.stream().filter(types -> types.contains(type)).count() > recent.size();
  }

  private static boolean statesQuality(Set<Source> types) {
    return types.stream().anyMatch(Source::statesQuality);
  }
}
