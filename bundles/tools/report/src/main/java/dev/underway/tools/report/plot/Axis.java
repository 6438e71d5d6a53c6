package dev.underway.tools.report.plot;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * A range of values, with ticks at round numbers of a unit.
 *
 * @param step between ticks
 */
record Axis(double low, double high, double step, Unit unit) {
  /** Exactly this range, with at most so many steps. One with no width is widened. */
  static Axis over(double low, double high, double steps, Unit unit) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low <= Math.max(size * 1e-9, 1e-12)) {
      double margin = size < 1e-9 ? 1 : size / 10;
      return over(low == 0 ? 0 : low - margin, high + margin, steps, unit);
    }
    double least = (high - low) / steps / unit.size();
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double multiple = DoubleStream.of(1, 2, 5).filter(it -> it * decade >= least).min().orElse(10);
    return new Axis(low, high, multiple * decade * unit.size(), unit);
  }

  /** This range, widened to the next ticks. */
  Axis rounded() {
    return new Axis(
        Math.floor(low / step + 1e-6) * step, Math.ceil(high / step - 1e-6) * step, step, unit);
  }

  double[] ticks() {
    long first = (long) Math.ceil(low / step - 1e-6);
    long last = (long) Math.floor(high / step + 1e-6);
    return LongStream.rangeClosed(first, last).mapToDouble(it -> it * step).toArray();
  }

  String label(double tick) {
    return Markup.number(tick / unit.size(), 12);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double share(double value) {
    return (value - low) / (high - low);
  }
}
