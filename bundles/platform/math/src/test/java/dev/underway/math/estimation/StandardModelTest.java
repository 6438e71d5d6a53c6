package dev.underway.math.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandardModelTest {
  private static final Site SITE =
      new Site(
          Optional.empty(),
          Map.of("post", new Site.Anchor(new Point(4, 1), 5)),
          Optional.empty(),
          Map.of());
  private static final Measurement READING =
      new Measurement(
          "any",
          "sensor",
          new Mount(0, 1, 1, new Rotation(0.3)),
          0,
          "post",
          Numbers.NONE,
          Numbers.NONE);

  /** A state in which every bias has one value. */
  private record At(Pose pose, double everyBias, Twist velocity, Site site)
      implements MeasurementModel.State {
    static At of(double... states) {
      return new At(Pose.of(states[0], states[1], states[2]), states[3], Twist.ZERO, SITE);
    }

    @Override
    public double bias(String name) {
      return everyBias;
    }
  }

  @Test
  void aRangeRunsFromTheMountToTheTopOfTheAnchor() {
    assertThat(StandardModel.RANGE.predict(READING, At.of(1, 0, 0, 2))).contains(Numbers.of(10));
  }

  @ParameterizedTest
  @EnumSource
  void slopesMatchDifferences(StandardModel model) {
    double[] states = {-2, 3, 0.8, 1.05};
    double[][] slopes = model.slopes(READING, At.of(states));
    Numbers here = model.predict(READING, At.of(states)).orElseThrow();
    for (int state = 0; state < Belief.POSE + model.biases(READING).size(); state++) {
      double[] nudged = states.clone();
      nudged[state] += 1e-6;
      Numbers there = model.predict(READING, At.of(nudged)).orElseThrow();
      for (int value = 0; value < here.size(); value++) {
        assertThat(slopes[value][state])
            .isCloseTo((there.get(value) - here.get(value)) / 1e-6, within(1e-5));
      }
    }
  }
}
