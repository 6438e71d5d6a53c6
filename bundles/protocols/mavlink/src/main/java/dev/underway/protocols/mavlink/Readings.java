package dev.underway.protocols.mavlink;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The latest raw measurements that stations are told of. Any thread may use it. */
final class Readings {
  /** An older reading is not passed on, in s. */
  private static final double STALE = 2;

  private static final Set<String> KINDS =
      Set.of(Kinds.FIX, Kinds.POSITION, Kinds.VOLTAGE, Kinds.CHARGE);

  private final Map<String, Measurement> latest = new ConcurrentHashMap<>();
  private volatile double time;

  void watch(CycleRecord record) {
    record.measurements().stream()
        .filter(it -> KINDS.contains(it.kind()))
        .forEach(it -> latest.put(it.kind(), it));
    time = record.time();
  }

  /** The vehicle's clock, in s. */
  double time() {
    return time;
  }

  /** The latest of a kind, if it is recent and has at least so many values. */
  Optional<Measurement> fresh(String kind, int values) {
    return Optional.ofNullable(latest.get(kind))
        .filter(it -> time - it.time() <= STALE && it.values().size() >= values);
  }
}
