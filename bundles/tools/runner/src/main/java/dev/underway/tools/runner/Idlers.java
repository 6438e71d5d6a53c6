package dev.underway.tools.runner;

import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Slot;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The plugins that could have had a slot in a run, and never did. */
final class Idlers {
  private final Map<String, Slot> slots = new HashMap<>();

  void expect(List<PluginStatus> installed) {
    for (Slot slot : Slot.values()) {
      installed.stream()
          .filter(it -> it.kind().equals(slot.toString()))
          .forEach(it -> slots.put(it.id().name(), slot));
    }
  }

  void see(Collection<PluginId> active) {
    active.forEach(it -> slots.remove(it.name()));
  }

  /** One for each {@code plugin.parameter=VALUE} that was set in vain. */
  List<String> warnings(List<String> settings) {
    return settings.stream()
        .map(it -> it.split("=", 2)[0].strip())
        .filter(key -> slots.containsKey(ownerOf(key)))
        .map(
            key ->
                "%1$s has no effect in a run that %2$s never drives; choose it with --use %3$s=%2$s"
                    .formatted(key, ownerOf(key), slots.get(ownerOf(key))))
        .toList();
  }

  private static String ownerOf(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }
}
