package dev.underway.math.filtering;

import dev.underway.math.estimation.Approximation;
import dev.underway.math.estimation.Belief;
import java.util.List;

/** Carries one hypothesis of the vehicle's state from cycle to cycle. Times are in s. */
public interface Filter {
  /** Advances to a cycle's time. */
  Findings step(Inputs inputs);

  /**
   * The state at the last cycle, as one Gaussian. It is the filter's own, so change only a copy.
   */
  Belief belief();

  /** The sum of the {@link Residual#cost} of all that it has fused. */
  double cost();

  /** The earliest time whose motion it may ask for again. */
  double oldest();

  /** Makes filters of one kind. */
  @FunctionalInterface
  interface Factory {
    /** Kalman filters. Each holds one Gaussian, so there is one for each belief. */
    static Factory kalman(Approximation approximation) {
      return (time, beliefs) ->
          beliefs.stream().<Filter>map(it -> new KalmanFilter(time, it, approximation)).toList();
    }

    /**
     * Filters that between them hold some beliefs: one for each, or one for all.
     *
     * @param beliefs at least one, all over the same states
     */
    List<Filter> start(double time, List<Belief> beliefs);
  }
}
