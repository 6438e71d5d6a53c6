package dev.underway.math.reckoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import org.junit.jupiter.api.Test;

class PositionErrorTest {
  private static PositionError ofMean(int fixes, double correlationTime) {
    PositionError error = new PositionError(0);
    for (int n = 1; n <= fixes; n++) {
      error.blend(1.0 / n, n, 4, correlationTime);
    }
    return error;
  }

  @Test
  void independentFixesAverageOut() {
    assertThat(ofMean(100, 0).sigma()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void correlatedFixesHardlyDo() {
    double sum = 0;
    for (int i = 0; i < 100; i++) {
      for (int j = 0; j < 100; j++) {
        sum += 4 * Math.exp(-Math.abs(i - j) / 30.0);
      }
    }
    assertThat(ofMean(100, 30).sigma()).isCloseTo(Math.sqrt(sum) / 100, within(1e-9));
  }

  @Test
  void drivingAddsToItUntilAFixReplacesTheWay() {
    PositionError error = new PositionError(0);
    error.move(new Point(30, 0));
    assertThat(error.sigma()).isCloseTo(1.2, within(0.01));
    error.blend(1, 0, 1e-4, 0);
    assertThat(error.sigma()).isCloseTo(0.01, within(1e-9));
  }
}
