package dev.underway.kernel;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Numbers;
import java.util.Iterator;

/** When cycles happen. */
public sealed interface Pace {
  /** The usual time between cycles, in s. */
  double period();

  /** On the wall clock. */
  record RealTime(double period) implements Pace {}

  /** As fast as possible, with simulated time waiting for every plugin. */
  record Lockstep(double period) implements Pace {}

  /** In lockstep, at the times of a log: at least one, in s, and never decreasing. */
  record Logged(Numbers times) implements Pace {
    @Override
    public double period() {
      int last = times.size() - 1;
      return last == 0 ? 1 : (times.get(last) - times.get(0)) / last;
    }
  }

  /**
   * In lockstep, repeating one vehicle's recorded cycles from its first. No driver or protocol
   * runs. A slot that the setup leaves out gets the recorded plugins, swaps and faults. Plugins are
   * told the recorded commands, since those are what moved the vehicle.
   *
   * @param cycles read once, on the cycle's thread; only their times, measurements, commands and
   *     steps count
   */
  record Recorded(double period, Iterator<CycleRecord> cycles) implements Pace {}
}
