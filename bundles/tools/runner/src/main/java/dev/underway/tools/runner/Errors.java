package dev.underway.tools.runner;

import java.util.OptionalDouble;

/** The largest and the root mean square of a series of errors. Both are empty without any. */
final class Errors {
  private long count;
  private double squares;
  private double largest;

  void add(double error) {
    count++;
    squares += error * error;
    largest = Math.max(largest, Math.abs(error));
  }

  OptionalDouble max() {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(largest);
  }

  OptionalDouble rms() {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.sqrt(squares / count));
  }
}
