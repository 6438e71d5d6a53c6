package dev.underway.kernel;

import dev.underway.api.sensing.Numbers;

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
}
