package dev.underway.kernel.cycle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a user wants in one slot. It is kept by name, so that it outlasts a bundle's update and
 * holds no class loader.
 */
final class Preference {
  private static final int MOST_REMEMBERED = 16;

  private final List<String> standby;
  private final Deque<String> earlier = new ArrayDeque<>();
  private Optional<String> chosen;

  /** From the scenario's choice and its fallbacks, best first. */
  Preference(List<String> plugins) {
    standby = plugins;
    chosen = plugins.stream().findFirst();
  }

  Optional<String> chosen() {
    return chosen;
  }

  Optional<String> previous() {
    return Optional.ofNullable(earlier.peekFirst());
  }

  /**
   * Notes a new choice.
   *
   * @param replaced the plugin that was in control, in a form that names it and not its successor
   */
  void choose(String plugin, Optional<String> replaced) {
    replaced.ifPresent(earlier::addFirst);
    if (earlier.size() > MOST_REMEMBERED) {
      earlier.removeLast();
    }
    chosen = Optional.of(plugin);
  }

  void rollBack(String plugin) {
    earlier.removeFirstOccurrence(plugin);
    chosen = Optional.of(plugin);
  }

  /** The plugins to fall back on, best first. */
  Stream<String> fallbacks() {
    return Stream.concat(previous().stream(), standby.stream());
  }
}
