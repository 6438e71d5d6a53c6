package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Six cars, two routes and two crossings. */
class CrossingIT extends LauncherTest {
  /** By then, in s, the time slots have settled. */
  private static final double SETTLED = 5;

  /** At 6 s the first car is in the southern crossing. */
  private static final String DEAD =
      "--set west-1/motor.outage_start=6 --set west-1/motor.outage_duration=600"
          + " --set west-1/radio.outage_start=6 --set west-1/radio.outage_duration=";

  @Test
  void theyTakeTurnsAndASwapInTheCrossingCostsNoSpeed() {
    Results results =
        underway.drive("run crossing --fast --duration 16 --swap 7:west-1/behavior=lanes");
    results.result().succeeded();
    JsonNode summary = results.summary();
    assertThat(summary.get("collisions").asInt()).isZero();
    assertThat(summary.get("lost_ranges").asInt()).isPositive();
    assertThat(summary.get("last_lost_range").asDouble()).isLessThan(SETTLED);
    assertThat(summary.get("swaps")).hasSize(1);

    List<List<Row>> passes =
        Stream.of("west-1", "east-1", "west-2")
            .map(car -> new Results(results.result(), results.folder().resolve(car)).trace())
            .map(trace -> trace.stream().filter(CrossingIT::isInTheSouthernCrossing).toList())
            .toList();
    assertThat(passes.get(0)).allMatch(it -> it.number("v") > 0.95);
    assertThat(passes.get(0)).anyMatch(it -> it.number("t") == 7);
    for (int i = 1; i < passes.size(); i++) {
      assertThat(passes.get(i).get(0).number("t"))
          .isGreaterThan(passes.get(i - 1).get(passes.get(i - 1).size() - 1).number("t") + 0.5);
    }
  }

  /** A sweep of all seeds would outlast the launcher's patience. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"1-4", "5-8", "9-12", "13-16", "17-20"})
  void everyCarDrivesFarAndLosesNoRangeOnceTheSlotsHaveSettled(String seeds) {
    assertThat(withoutContact("--seeds " + seeds))
        .allMatch(it -> it.number("distance") >= 300 && it.number("last_lost_range") < SETTLED);
  }

  @Test
  @Tag("long")
  void trafficFlowsWithHalfTheMessagesLost() {
    assertThat(withoutContact("--seeds 1-20 --duration 20 --set radio.loss=0.5"))
        .allMatch(it -> it.number("distance") >= 8);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {0, 12})
  void allStopWhenTheRadioFails(int time) {
    assertThat(
            withoutContact(
                "--seeds 1-20 --duration 60 --set radio.outage_duration=600 --set radio.outage_start="
                    + time))
        .allMatch(it -> it.number("distance") < 15);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(ints = {0, 600})
  void nobodyHitsACarThatDiesInTheCrossing(int silence) {
    assertThat(withoutContact("--seeds 1-20 --duration 25 " + DEAD + silence))
        .allMatch(it -> it.number("distance") < 6);
  }

  private List<Row> withoutContact(String options) {
    List<Row> rows = Results.table(underway.run("sweep crossing " + options).succeeded().out());
    assertThat(rows).isNotEmpty().allMatch(it -> it.number("collisions") == 0);
    return rows;
  }

  private static boolean isInTheSouthernCrossing(Row row) {
    return Math.abs(row.truth().x() - 9) < 0.5 && Math.abs(row.truth().y()) < 0.5;
  }
}
