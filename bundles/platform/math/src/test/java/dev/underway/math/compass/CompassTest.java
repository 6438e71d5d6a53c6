package dev.underway.math.compass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompassTest {
  @Test
  void calibrationGivesTheHeadingClockwiseFromNorth() {
    var calibration =
        CompassCalibration.of(
            Map.of("offset_x", -36.5, "offset_y", 12.5, "xx", 1.005, "yy", 0.851));
    double expected = Math.toDegrees(Math.atan2((90 - 12.5) * 0.851, (-120 + 36.5) * 1.005));
    assertThat(calibration.heading(new Point(-120, 90)).compassDegrees())
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void appliesCrossTermsAndTheHeadingOffset() {
    var calibration = CompassCalibration.of(Map.of("yx", 1.0, "heading_offset_deg", 3.0));
    assertThat(calibration.heading(new Point(1, 0)).compassDegrees()).isCloseTo(48, within(1e-9));
  }

  @Test
  void refusesCalibrationsThatCannotWork() {
    assertThatThrownBy(() -> CompassCalibration.of(Map.of("ofset_x", 1.0)))
        .hasMessageContaining("did you mean 'offset_x'");
    assertThatThrownBy(() -> CompassCalibration.of(Map.of("xx", 0.0)))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void rejectsEveryGlitchAndKeepsMostReadingsWhileTurningHard() {
    for (int phase = 0; phase < 60; phase++) {
      var rejector = new GlitchRejector(0.1, 0.12);
      var random = new Random(phase);
      int kept = 0;
      for (int i = 0; i < 1200; i++) {
        double time = i * 0.05;
        int step = (i + phase) % 60;
        Point glitch = new Point(step < 2 ? 0.21 : 0, step == 2 || step == 3 ? 0.21 : 0);
        Point noise = new Point(random.nextGaussian(), random.nextGaussian()).times(0.0087);
        Point field = new Rotation(phase + 2 * Math.cos(1.3 * time)).unit();
        if (rejector.accepts(time, field.plus(noise).plus(glitch))) {
          assertThat(step).as("phase %d at %s s", phase, time).isGreaterThan(3);
          kept++;
        }
      }
      assertThat(kept).isGreaterThan(1020);
    }
  }

  @Test
  void acceptsALastingChangeOnceItHasSettled() {
    var rejector = new GlitchRejector(0.1, 0.12);
    List<Integer> rejected =
        IntStream.range(0, 20)
            .filter(i -> !rejector.accepts(i * 0.05, new Point(1, i < 10 ? 0 : 1)))
            .boxed()
            .toList();
    assertThat(rejected).containsExactly(0, 1, 2, 10, 11, 12);
  }
}
