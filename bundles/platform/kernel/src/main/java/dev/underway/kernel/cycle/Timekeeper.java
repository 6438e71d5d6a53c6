package dev.underway.kernel.cycle;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Status;

/** Counts one vehicle's cycles, and the periods in which it sent no command. */
final class Timekeeper {
  /**
   * While classes load and nothing has moved, for at most so many s, late cycles are not counted.
   */
  private static final double START_UP = 2;

  private final Clock clock;
  private final Journal journal;
  private boolean counting;
  private long cycles;
  private long timed;
  private long missed;
  private long lastPeriod;
  private double began;
  private double totalWork;
  private double worstWork;
  private double worstLateness;

  Timekeeper(Clock clock, Journal journal) {
    this.journal = journal;
    this.clock = clock;
  }

  void begin(double time) {
    began = clock.now();
    if (counting) {
      worstLateness = Math.max(worstLateness, began - time);
    }
    if (clock.isRealTime()) {
      journal.signals.add(new CycleRecord.Signal("kernel.lateness_seconds", began - time));
    }
  }

  void commandSent(boolean moves) {
    cycles++;
    if (!clock.isRealTime()) {
      return;
    }
    double now = clock.now();
    long period = (long) (now / clock.period());
    if (counting) {
      missed += Math.max(0, period - lastPeriod - 1);
      timed++;
      totalWork += now - began;
      worstWork = Math.max(worstWork, now - began);
    }
    lastPeriod = period;
    counting |= moves || now > START_UP;
  }

  long cycles() {
    return cycles;
  }

  Status.Timing timing() {
    double meanWork = timed == 0 ? 0 : totalWork / timed;
    return new Status.Timing(clock.period(), cycles, missed, meanWork, worstWork, worstLateness);
  }
}
