package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.api.geometry.Point;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import org.junit.jupiter.api.Test;

class FieldIT extends LauncherTest {
  @Test
  void everySeedHoldsTheLinesAndStopsOnTheLastPoint() {
    underway.sweep("field", 20).forEach(this::assertSeed);
  }

  @Test
  void theSameSeedGivesTheSameBitsThroughSwaps() {
    String job =
        "run field --fast --swap 8:estimator=dead-reckoning --swap 11:estimator=ekf"
            + " --swap 30:controller=helmsman --seed";
    var first = underway.drive(job, 7).completed().folder().resolve("trace.csv");
    assertThat(underway.drive(job, 7).folder().resolve("trace.csv")).hasSameBinaryContentAs(first);
    assertThat(underway.drive(job, 8).trace()).isNotEqualTo(underway.drive(job, 7).trace());
  }

  @Test
  void drivesARealMissionThroughASwapOfTheController() {
    Results results =
        underway
            .drive(
                "run field --fast --use controller=helmsman --swap 30:controller=pure-pursuit --route",
                Project.data("routes/wpl/rover1.txt"))
            .completed();
    for (Row row : results.trace()) {
      assertThat(row.text("controller"))
          .isEqualTo(row.number("t") < 30 ? "helmsman" : "pure-pursuit");
    }
    assertThat(results.summary().get("stop_error").asDouble()).isLessThan(0.025);
    Field.assertWithinLimits(results.trace().stream().map(Row::command).toList());
  }

  private void assertSeed(Results results) {
    int seed = results.completed().summary().get("seed").asInt();
    List<Point> driven = results.trace().stream().map(Row::truth).toList();
    double crossTrack = Field.crossTrack(Field.ROUTE, driven);
    assertThat(crossTrack).as("cross-track, seed %d", seed).isLessThanOrEqualTo(0.035);
    assertThat(driven.get(driven.size() - 1).length())
        .as("stop, seed %d", seed)
        .isLessThanOrEqualTo(0.025);
    Field.assertWithinLimits(results.trace().stream().map(Row::command).toList());
    JsonNode summary = results.summary();
    assertThat(summary.get("cross_track_max").asDouble()).isCloseTo(crossTrack, within(0.001));
    assertThat(summary.get("cycles").asInt()).isEqualTo(driven.size());
  }
}
