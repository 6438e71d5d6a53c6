package dev.underway.behaviors.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Reference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static Reference.Heading heading(double degrees, double speed) {
    return new Reference.Heading(Rotation.ofDegrees(degrees), speed);
  }

  private static Schedule steps(String list) {
    return new Schedule("keep", "0.2", list, heading(10, 1));
  }

  @Test
  void eachStepHoldsUntilTheNext() {
    Schedule schedule = steps(" 1  -30 .5;2 stop; 3 keep -0.1; 4 stop; ");
    assertThat(IntStream.range(0, 5).mapToObj(schedule::at))
        .containsExactly(
            heading(10, 0.2),
            heading(-30, 0.5),
            Reference.HALT,
            heading(-30, -0.1),
            Reference.HALT);
    assertThat(schedule.isOver(2.5)).isFalse();
    assertThat(schedule.isOver(4)).isTrue();
    assertThat(steps("").isOver(99)).isFalse();
  }

  @Test
  void saysWhatItCannotRead() {
    assertThatThrownBy(() -> steps("1 30")).hasMessageContaining("not '1 30'");
    assertThatThrownBy(() -> steps("1 30 0,5")).hasMessageContaining("speed, not '0,5'");
    assertThatThrownBy(() -> steps("1 NaN 1")).hasMessageContaining("heading, not 'NaN'");
    assertThatThrownBy(() -> steps("2 0 1; 2 stop")).hasMessageContaining("rise in time");
  }
}
