package dev.underway.experiment;

import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Intervals for a mean that all hold together, however often they are looked at, up to a number of
 * samples that is fixed beforehand.
 *
 * <p>By the reflection principle, a sum of up to N normal samples ever leaves ±cσ√N with a chance
 * of at most 4Φ(−c). That gives each look a level, which is applied to Student's t since σ is not
 * known. Those levels are tiny at first, so a tenth of the risk is shared equally among the looks,
 * which lets a gross difference show early. Knowing N makes the last interval about a quarter
 * narrower than that of a sequence without an end.
 */
final class ConfidenceSequence {
  /** The chance that any of the intervals misses the mean. */
  static final double RISK = 0.05;

  private static final double SHARED_RISK = RISK / 10;
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double BOUND =
      -NORMAL.inverseCumulativeProbability((RISK - SHARED_RISK) / 4);

  private final long horizon;
  private long count;
  private double mean;
  private double squares;

  ConfidenceSequence(long horizon) {
    this.horizon = horizon;
  }

  /** Takes a sample, unless the horizon has been reached. */
  boolean add(double sample) {
    if (count == horizon) {
      return false;
    }
    count++;
    double step = sample - mean;
    mean += step / (double) count;
    squares += step * (sample - mean);
    return true;
  }

  OptionalDouble mean() {
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(mean);
  }

  /** Empty before the second sample. */
  Optional<Interval> interval() {
    if (count < 2) {
      return Optional.empty();
    }
    double n = (double) count;
    double looks = (double) horizon;
    double tail =
        NORMAL.cumulativeProbability(-BOUND * Math.sqrt(looks / n)) + SHARED_RISK / (2 * looks);
    double quantile = -new TDistribution(n - 1).inverseCumulativeProbability(tail);
    double half = quantile * Math.sqrt(squares / (n - 1) / n);
    return Optional.of(new Interval(mean - half, mean + half));
  }
}
