package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ConvoyIT extends LauncherTest {
  private static final String BRAKING =
      "--set leader/motor.outage_start=12 --set leader/motor.outage_duration=3";
  private static final String SWAPS =
      "--swap 7:follower-2/controller=pure-pursuit --swap 9:follower-4/behavior=convoy";

  @Test
  void followersKeepPathAndGapThroughSwaps() {
    assertThat(sweep("--duration 11", SWAPS)).hasSize(1).allSatisfy(ConvoyIT::assertClose);
  }

  @Test
  void nobodyTouchesWhenTheLeaderBrakesHard() {
    Row row = sweep("--duration 20", BRAKING).get(0);
    assertThat(row.number("collisions")).isZero();
    assertThat(row.number("final_distance")).isCloseTo(7.5, within(2.0));
  }

  @Test
  void followersThatHearNothingStopShortOfWhereTheOthersWere() {
    Row row =
        sweep("--duration 14", "--set radio.outage_start=8 --set radio.outage_duration=60").get(0);
    assertThat(row.number("collisions")).isZero();
    assertThat(row.number("distance")).isBetween(5.0, 17.0);
  }

  @Test
  @Tag("long")
  void everySeedKeepsPathAndGapWithNoGrowthDownTheLine() {
    assertThat(sweep("--seeds 1-20"))
        .hasSize(20)
        .allSatisfy(ConvoyIT::assertClose)
        .allMatch(
            it -> it.text("completed").equals("true") && it.number("gap_error_growth") <= 0.05);
  }

  @Test
  @Tag("long")
  void noSeedTouchesThroughSwapsAndHardBraking() {
    assertThat(sweep("--seeds 1-20 --duration 25", BRAKING, SWAPS))
        .hasSize(20)
        .allMatch(it -> it.number("collisions") == 0);
  }

  private static void assertClose(Row row) {
    assertThat(row.number("collisions")).isZero();
    assertThat(row.number("path_error_max")).isLessThan(0.2);
    assertThat(row.number("gap_error_max")).isLessThan(0.2);
  }

  private List<Row> sweep(Object... options) {
    return Results.table(
        underway
            .run(Stream.concat(Stream.of("sweep convoy"), Stream.of(options)).toArray())
            .succeeded()
            .out());
  }
}
