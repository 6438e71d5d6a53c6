package dev.underway.kernel.cycle;

import dev.underway.api.operations.PluginId;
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
  private final Deque<PluginId> earlier = new ArrayDeque<>();
  private Optional<String> chosen;
  private Optional<PluginId> lender = Optional.empty();

  /** From the scenario's choice and its fallbacks, best first. */
  Preference(List<String> plugins) {
    standby = plugins;
    chosen = plugins.stream().findFirst();
  }

  Optional<String> chosen() {
    return chosen;
  }

  /** The plugin that the last choice replaced: that very version, and failing that, its name. */
  Stream<String> previous() {
    return earlier.stream().limit(1).flatMap(Preference::names);
  }

  /** Likewise, the plugin that had the slot before it was lent. */
  Stream<String> lender() {
    return lender.stream().flatMap(Preference::names);
  }

  boolean isLent() {
    return lender.isPresent();
  }

  /** A slot that is passed on from one borrower to the next keeps its lender. */
  void lend(Optional<PluginId> replaced) {
    lender = lender.or(() -> replaced);
  }

  void endLoan() {
    lender = Optional.empty();
  }

  void choose(String plugin, Optional<PluginId> replaced) {
    lender.or(() -> replaced).ifPresent(earlier::addFirst);
    endLoan();
    if (earlier.size() > MOST_REMEMBERED) {
      earlier.removeLast();
    }
    chosen = Optional.of(plugin);
  }

  /** Undoes the last choice in favour of {@code plugin}. */
  void rollBack(String plugin) {
    earlier.pollFirst();
    endLoan();
    chosen = Optional.of(plugin);
  }

  /** The scenario's plugins, best first. */
  Stream<String> standby() {
    return standby.stream();
  }

  private static Stream<String> names(PluginId plugin) {
    return Stream.of(plugin.toString(), plugin.name());
  }
}
