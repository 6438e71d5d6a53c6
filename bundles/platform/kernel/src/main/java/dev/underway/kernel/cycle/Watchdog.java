package dev.underway.kernel.cycle;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Tells a plugin that hangs from one that the machine is not running. It counts its own looks and
 * not the wall clock, so a pause of the whole process is nobody's fault, and it does not count a
 * look at a thread that is only waiting for a processor.
 */
final class Watchdog {
  private final Sentry sentry;
  private final double interval;
  private final @Nullable ThreadMXBean threads;
  private Sentry.@Nullable Call suspect;
  private int strikes;
  private long cpuNanos;

  /** Looks every {@code interval} s. */
  Watchdog(Sentry sentry, double interval, boolean realTime) {
    this.sentry = sentry;
    this.interval = interval;
    threads = realTime ? ManagementFactory.getThreadMXBean() : null;
  }

  /**
   * Takes one look, and says whether it took the cycle from a call that has lasted {@code limit} s.
   */
  boolean abandons(Thread worker, double limit) {
    Sentry.Call call = sentry.current();
    if (call == null) {
      suspect = null;
      return false;
    }
    boolean starved = isStarved(worker);
    if (call != suspect) {
      suspect = call;
      strikes = 0;
    } else if (!starved) {
      strikes++;
    }
    return strikes * interval + Change.SLACK >= limit
        && sentry.abandon(call, String.format(Locale.ROOT, "hung for over %.0f ms", limit * 1000));
  }

  private boolean isStarved(Thread worker) {
    if (threads == null || worker.getState() != Thread.State.RUNNABLE) {
      return false;
    }
    long before = cpuNanos;
    cpuNanos = threads.getThreadCpuTime(worker.getId());
    if (cpuNanos < 0 || cpuNanos - before > interval * 1e9 / 10) {
      return false;
    }
    ThreadInfo info = threads.getThreadInfo(worker.getId());
    return info != null && !info.isInNative();
  }
}
