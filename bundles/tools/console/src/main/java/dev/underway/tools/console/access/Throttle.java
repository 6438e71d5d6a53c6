package dev.underway.tools.console.access;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Limits how often each caller may ask: a token bucket, kept as the time when it is full again. */
public final class Throttle {
  private static final int MOST_CALLERS = 1024;

  private final Map<String, Long> fullAt = new LinkedHashMap<>(16, 0.75f, true);
  private final long cost;
  private final long capacity;
  private final LongSupplier nanos;

  /** Allows a burst of requests at once, and then so many a second. */
  public Throttle(int burst, int perSecond, LongSupplier nanos) {
    cost = TimeUnit.SECONDS.toNanos(1) / perSecond;
    capacity = burst * cost;
    this.nanos = nanos;
  }

  public synchronized boolean admits(String caller) {
    long now = nanos.getAsLong();
    long debt = Math.max(0, fullAt.getOrDefault(caller, now) - now) + cost;
    if (debt > capacity) {
      return false;
    }
    fullAt.put(caller, now + debt);
    if (fullAt.size() > MOST_CALLERS) {
      fullAt.remove(fullAt.keySet().iterator().next());
    }
    return true;
  }
}
