package dev.underway.controllers.lqheading;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GainsTest {
  private static final double RADIUS = 0.05;

  @ParameterizedTest
  @CsvSource({"0.3, 0.4, 0.4", "0.3, 0.4, 0.05", "0.68, 0.05, 0.4", "0.25, 0.1, 1"})
  void noNeighbouringGainsCostLess(double track, double lag, double period) {
    Gains gains = Gains.of(track, lag, period, 1, 10);
    double l1 = gains.heading() / RADIUS;
    double l2 = gains.difference();
    double best = cost(l1, l2, track, lag, period);
    for (double factor : new double[] {0.98, 1.02}) {
      assertThat(cost(l1 * factor, l2, track, lag, period)).isGreaterThan(best);
      assertThat(cost(l1, l2 * factor, track, lag, period)).isGreaterThan(best);
    }
  }

  /** Equation 12 as printed, in the wheels' rates, over equation 11 in small steps. */
  private static double cost(double l1, double l2, double track, double lag, double period) {
    double heading = 1;
    double rates = 5;
    double cost = 0;
    double step = period / 400;
    for (int k = 0; k < 30 / period; k++) {
      double asked = -l1 * heading - l2 * rates;
      cost += heading * heading + RADIUS * RADIUS * (rates * rates + 10 * asked * asked);
      for (int i = 0; i < 400; i++) {
        double midway = rates + (asked - rates) / lag * step / 2;
        heading += RADIUS / track * midway * step;
        rates += (asked - midway) / lag * step;
      }
    }
    return cost;
  }
}
