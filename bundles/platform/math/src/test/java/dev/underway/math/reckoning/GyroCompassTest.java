package dev.underway.math.reckoning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Rotation;
import dev.underway.math.estimation.Motion;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GyroCompassTest {
  private static final double GATE = Math.toRadians(10);
  private static final double DEAD_BAND = Math.toRadians(1);

  private final GyroCompass heading = new GyroCompass();

  /** The heading after a second in which the gyro and the compass tell this, all in degrees. */
  private double after(double gyro, double compass) {
    Motion.Gyro turn = new Motion.Gyro("gyro", Math.toRadians(gyro), 0);
    heading.turn(new Motion(Motion.Source.WHEELS, 1, 0, 2, 0, 0, Optional.of(turn)), DEAD_BAND);
    heading.offer(Rotation.ofDegrees(compass), 1e-3, GATE);
    return heading.heading().degrees();
  }

  @Test
  void aCompassThatAgreesWithTheGyroIsTaken() {
    assertThat(after(0, 170)).isCloseTo(170, within(1e-9));
    assertThat(after(20, -167)).as("across the wrap").isCloseTo(-167, within(1e-9));
  }

  @Test
  void aDisturbedCompassIsIgnoredAndSoIsTheGyrosBias() {
    after(0, 0);
    assertThat(after(0.5, 30)).isZero();
    assertThat(after(5, 35)).isCloseTo(5, within(1e-9));
    assertThat(after(0, 6)).isCloseTo(6, within(1e-9));
  }

  @Test
  void aCompassIsNotShutOutForEver() {
    after(0, 0);
    assertThat(IntStream.range(0, 60).filter(second -> after(0, 30) == 0).count())
        .isBetween(38L, 41L);
  }
}
