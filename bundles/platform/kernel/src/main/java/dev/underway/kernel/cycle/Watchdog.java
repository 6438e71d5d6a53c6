package dev.underway.kernel.cycle;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Tells a plugin that hangs from one that the machine is not running. A call is charged for the
 * processor time that it uses, and for each look that finds it waiting for something else. So a
 * pause of the whole process, or a wait for a busy processor, is nobody's fault.
 */
final class Watchdog {
  private final Sentry sentry;
  private final double interval;
  private final @Nullable ThreadMXBean threads;
  private Sentry.@Nullable Call suspect;
  private double charged;
  private long cpuNanos;

  /** Looks every {@code interval} s. */
  Watchdog(Sentry sentry, double interval, boolean realTime) {
    this.sentry = sentry;
    this.interval = interval;
    threads = realTime ? ManagementFactory.getThreadMXBean() : null;
  }

  /**
   * Takes one look, and says whether it took the cycle from a call that has used {@code limit} s.
   */
  boolean abandons(Thread worker, double limit) {
    Sentry.Call call = sentry.current();
    if (call == null) {
      suspect = null;
      return false;
    }
    double charge = chargeSinceLastLook(worker);
    charged = call == suspect ? charged + charge : 0;
    suspect = call;
    return charged + Change.SLACK >= limit
        && sentry.abandon(call, String.format(Locale.ROOT, "hung for over %.0f ms", limit * 1000));
  }

  private double chargeSinceLastLook(Thread worker) {
    if (threads == null) {
      return interval;
    }
    long before = cpuNanos;
    cpuNanos = threads.getThreadCpuTime(worker.getId());
    ThreadInfo info = threads.getThreadInfo(worker.getId());
    boolean computing =
        info != null && info.getThreadState() == Thread.State.RUNNABLE && !info.isInNative();
    return computing && cpuNanos >= 0 ? Math.min(interval, (cpuNanos - before) * 1e-9) : interval;
  }
}
