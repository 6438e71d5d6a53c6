package dev.underway.behaviors.line;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.line.LinePlugin.Crossing;
import dev.underway.behaviors.line.LinePlugin.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableTest {
  private static Sight sight(String bits) {
    return Sight.of(Numbers.of(bits.chars().mapToDouble(bit -> bit - '0').toArray()), 0.75);
  }

  @ParameterizedTest
  @CsvSource({
    "001, 010, VEER_RIGHT", "011, 010, VEER_RIGHT", "010, 110, KEEP_ON",
    "100, 010, VEER_LEFT", "110, 010, VEER_LEFT", "111, 010, KEEP_ON",
    "111, 100, TURN_RIGHT", "111, 110, TURN_RIGHT", "111, 001, TURN_RIGHT",
    "111, 011, TURN_RIGHT", "111, 111, TURN_RIGHT", "000, 100, TURN_LEFT",
    "000, 110, TURN_LEFT", "000, 001, TURN_RIGHT", "000, 011, TURN_RIGHT",
    "000, 010, STOP", "000, 111, TURN_RIGHT"
  })
  void everyPublishedRow(String now, String before, Choice choice) {
    assertThat(Choice.of(sight(now), sight(before), Crossing.ALIGNED, Side.RIGHT))
        .isEqualTo(choice);
  }

  @Test
  void theRowThatTheTableLacksTakesThePreferredBranch() {
    assertThat(Choice.of(sight("101"), Sight.CENTRED, Crossing.STRAIGHT, Side.LEFT))
        .isEqualTo(Choice.VEER_LEFT);
    assertThat(Choice.of(sight("101"), Sight.LEFT, Crossing.STRAIGHT, Side.RIGHT))
        .isEqualTo(Choice.VEER_RIGHT);
  }

  @ParameterizedTest
  @CsvSource({"STRAIGHT, KEEP_ON", "LEFT, TURN_LEFT", "RIGHT, TURN_RIGHT", "STOP, STOP"})
  void aCrossingIsTakenAsToldHoweverItIsMet(Crossing crossing, Choice choice) {
    for (Sight before : Sight.values()) {
      assertThat(Choice.of(Sight.ACROSS, before, crossing, Side.RIGHT)).isEqualTo(choice);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "00100, CENTRED",
    "01000, LEFT",
    "00111, RIGHT",
    "0110, CENTRED",
    "0001, RIGHT",
    "1101, ACROSS"
  })
  void aLongerRowCountsAsThree(String bits, Sight sight) {
    assertThat(sight(bits)).isEqualTo(sight);
  }
}
