package dev.underway.simulation.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BodyTest {
  private static Body body(long seed, double groundSigma) {
    var physics = new SkidSteer(0.34, 2.59, 2.12, 2.73, 0.6, 0.8, groundSigma, 1, 0.5);
    return new World(seed).place("a", Polygon.rectangle(1, 1), physics, Pose.ORIGIN);
  }

  private static Truth drive(Body body, double from, double to, double left, double right) {
    for (long i = Math.round(from * 20); i < Math.round(to * 20); i++) {
      body.advanceTo(i * 0.05);
      body.drive(Actuator.LEFT, left);
      body.drive(Actuator.RIGHT, right);
    }
    return body.at(to).orElseThrow();
  }

  @Test
  void eachSideKeepsToItsLimits() {
    Body body = body(1, 0);
    Truth early = drive(body, 0, 1, 9, 9);
    assertThat(early.left()).isCloseTo(2.12, within(1e-9));
    assertThat(early.pose().x()).isCloseTo(1.06, within(1e-9));
    assertThat(drive(body, 1, 2, 9, 9).right()).isEqualTo(2.59);
    assertThat(drive(body, 2, 2.5, -9, -9).left()).isCloseTo(2.59 - 2.73 / 2, within(1e-9));
  }

  @Test
  void motorsStopHalfASecondAfterTheLastCommand() {
    Body body = body(1, 0);
    drive(body, 0, 1.05, 1, 1);
    assertThat(body.at(1.5).orElseThrow().left()).isEqualTo(1);
    assertThat(body.at(1.6).orElseThrow().left()).isCloseTo(1 - 0.273, within(1e-9));
    assertThat(body.at(2).orElseThrow().stands()).isTrue();
  }

  @Test
  void theTurnFactorSpansItsRangeOverSeeds() {
    var factors =
        IntStream.rangeClosed(1, 100)
            .mapToDouble(seed -> drive(body(seed, 0), 0, 1, 0, 0.68).motion().turnRate())
            .summaryStatistics();
    assertThat(factors.getMin()).isBetween(0.6, 0.62);
    assertThat(factors.getMax()).isBetween(0.78, 0.8);
  }

  @Test
  void theGroundHasItsSigmaAndItsCorrelation() {
    Body body = body(3, 0.02);
    double[] curvature = new double[3000];
    for (int metre = 0; metre < curvature.length; metre++) {
      curvature[metre] = drive(body, metre / 2.0, (metre + 1) / 2.0, 2, 2).motion().turnRate() / 2;
    }
    double variance = DoubleStream.of(curvature).map(it -> it * it).average().orElseThrow();
    double lagged =
        IntStream.range(1, curvature.length)
            .mapToDouble(i -> curvature[i] * curvature[i - 1])
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(0.02, within(0.001));
    assertThat(lagged / variance).isCloseTo(Math.exp(-1), within(0.05));
  }

  @Test
  void lookingAtABodyDoesNotChangeItsPath() {
    Body watched = body(5, 0.02);
    drive(watched, 0, 1, 1, 2);
    assertThat(watched.at(0.3337).orElseThrow().pose().x()).isBetween(0.11, 0.12);
    assertThat(drive(watched, 1, 3, 1, 2)).isEqualTo(drive(body(5, 0.02), 0, 3, 1, 2));
  }

  @Test
  void theDistantPastIsForgottenRatherThanWrong() {
    Body body = body(1, 0);
    body.advanceTo(100);
    assertThat(body.at(41)).isPresent();
    assertThat(body.at(39)).isEmpty();
  }
}
