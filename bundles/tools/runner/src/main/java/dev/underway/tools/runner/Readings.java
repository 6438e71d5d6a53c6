package dev.underway.tools.runner;

import dev.underway.api.sensing.Measurement;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What each device has published, by kind. */
final class Readings {
  private record Tally(int count, Measurement last) {}

  private final Map<String, Map<String, Tally>> devices = new TreeMap<>();

  void add(Measurement next) {
    devices
        .computeIfAbsent(next.sensor(), name -> new TreeMap<>())
        .merge(
            next.kind(),
            new Tally(1, next),
            (old, one) -> new Tally(old.count() + (together(old.last(), next) ? 0 : 1), next));
  }

  /** How often a device reported, going by its most frequent kind. */
  int reports(String device) {
    return kindsOf(device).values().stream().mapToInt(Tally::count).max().orElse(0);
  }

  Optional<Measurement> last(String device, String kind) {
    return Optional.ofNullable(kindsOf(device).get(kind)).map(Tally::last);
  }

  private Map<String, Tally> kindsOf(String device) {
    return devices.getOrDefault(device, Map.of());
  }

  /** One report may tell of several anchors. */
  private static boolean together(Measurement first, Measurement second) {
    return first.time() == second.time() && !first.target().equals(second.target());
  }
}
