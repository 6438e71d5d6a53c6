package dev.underway.probation.checks;

import dev.underway.api.operations.CycleRecord;
import java.util.Optional;

/** Finds a change that uses up the cycle. One late cycle is the host's doing, so medians count. */
final class Overruns implements Check {
  /** The share of the period that is the margin. */
  private static final double SHARE = 0.4;

  /** The most of the period that may go, however slow the old plugin was. */
  private static final double MOST = 0.9;

  private final double period;
  private final Window before = Window.endless();
  private final Window after = new Window(1, 5);

  Overruns(Yardstick yardstick) {
    period = yardstick.period();
  }

  @Override
  public void watch(Moment moment) {
    before.add(moment.time(), seconds(moment));
  }

  @Override
  public Optional<String> judge(Moment moment) {
    after.add(moment.time(), seconds(moment));
    double old = before.median();
    double limit = Math.min(Yardstick.limit(SHARE * period, old), Math.max(MOST * period, old));
    if (!after.isFull() || after.median() <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "is too slow: a cycle of %.0f ms takes %.1f ms (limit %.1f, before %.1f)",
        1e3 * period, 1e3 * after.median(), 1e3 * limit, 1e3 * old);
  }

  /** The cycle's lateness and the work of its slots. */
  private static double seconds(Moment moment) {
    return moment.record().signals().stream()
        .filter(signal -> signal.name().startsWith("kernel.") && signal.name().endsWith("_seconds"))
        .mapToDouble(CycleRecord.Signal::value)
        .sum();
  }
}
