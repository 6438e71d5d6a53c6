package dev.underway.probation.checks;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** The latest values of a figure. */
final class Window {
  private record Sample(double time, double value) {}

  private final Deque<Sample> samples = new ArrayDeque<>();
  private final double span;
  private final int fewest;
  private boolean full;

  /** Keeps the values of {@code span} s, and older ones too if there are under {@code fewest}. */
  Window(double span, int fewest) {
    this.span = span;
    this.fewest = fewest;
  }

  /** A window that forgets nothing. */
  static Window endless() {
    return new Window(Double.POSITIVE_INFINITY, 1);
  }

  void add(double time, double value) {
    samples.add(new Sample(time, value));
    while (samples.size() > fewest && samples.getFirst().time() <= time - span) {
      samples.removeFirst();
      full = true;
    }
  }

  void clear() {
    samples.clear();
    full = false;
  }

  boolean isFull() {
    return full;
  }

  /** Oldest first. */
  double[] values() {
    return samples.stream().mapToDouble(Sample::value).toArray();
  }

  double sum() {
    return Arrays.stream(values()).sum();
  }

  /** Zero if there are no values. */
  double mean() {
    return sum() / Math.max(1, samples.size());
  }

  /** Zero if there are no values. */
  double median() {
    double[] sorted = values();
    Arrays.sort(sorted);
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }
}
