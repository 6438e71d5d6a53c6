package dev.underway.kernel.cycle;

import dev.underway.api.operations.Event;
import dev.underway.kernel.catalog.Installed;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The plugins that have misbehaved on one vehicle, and so are not used again unless chosen. An
 * update is a new registration, and starts with a clean record. Any thread may read this.
 */
final class Failures {
  private final Map<Long, String> reasons = new ConcurrentHashMap<>();
  private final Journal journal;

  Failures(Journal journal) {
    this.journal = journal;
  }

  void add(Installed plugin, String reason) {
    if (reasons.putIfAbsent(plugin.serial(), reason) == null) {
      journal.event(new Event.Fault(plugin.id(), reason));
      journal.slotsChanged();
    }
  }

  void forgive(Installed plugin) {
    reasons.remove(plugin.serial());
  }

  Optional<String> of(Installed plugin) {
    return Optional.ofNullable(reasons.get(plugin.serial()));
  }

  /** Forgets the plugins that are gone. */
  void retain(List<Installed> installed) {
    reasons.keySet().retainAll(installed.stream().map(Installed::serial).toList());
  }
}
