package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.api.geometry.Point;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TunnelIT extends LauncherTest {
  /** From ekf, this passes through every ordered pair of the four estimators. */
  private static final List<String> TOUR =
      List.of(
          "ukf",
          "ekf",
          "particle",
          "ekf",
          "trilateration",
          "ukf",
          "particle",
          "ukf",
          "trilateration",
          "particle",
          "trilateration",
          "ekf");

  @Test
  void reachesEveryGoalThroughEverySwapOfEstimators() {
    assertTour(2);
  }

  @Test
  void particleFindsItselfAgainAfterBeingCarriedOff() throws IOException {
    String tunnel = Files.readString(Project.DISTRIBUTION.resolve("scenarios/tunnel.yaml"));
    Path scenario =
        Files.writeString(
            folder.resolve("carried.yaml"),
            tunnel + "  carry: {time: 5, at: [7.8, 1.6], heading_deg: 170}\n");

    List<Row> trace =
        underway.drive("run --fast --use estimator=particle --duration 12", scenario).trace();

    Row last = trace.get(trace.size() - 1);
    assertThat(last.text("estimator")).isEqualTo("particle");
    assertThat(last.truth().x()).isGreaterThan(6);
    assertThat(last.estimate().distanceTo(last.truth())).isLessThan(0.05);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"ekf, 0.015", "ukf, 0.015", "particle, 0.03", "trilateration, 0.03"})
  void everySeedIsLocatedAndReachesItsGoals(String estimator, double rmse) {
    IntStream.rangeClosed(1, 20)
        .parallel()
        .forEach(seed -> assertDriven(drive("--use estimator=" + estimator, seed).summary(), rmse));
  }

  @Tag("long")
  @Test
  void noSwapJumpsOnAnySeed() {
    IntStream.rangeClosed(1, 20).parallel().forEach(this::assertTour);
  }

  /** The difference between two estimators is shed at once, so that the trace shows all of it. */
  private void assertTour(int seed) {
    StringBuilder options = new StringBuilder("--set kernel.pose_blend=100");
    for (int i = 0; i < TOUR.size(); i++) {
      options.append(" --swap %d:estimator=%s".formatted(8 + 4 * i, TOUR.get(i)));
    }
    Results results = drive(options.toString(), seed);

    assertDriven(results.summary(), 0.015);
    List<Row> trace = results.trace();
    List<String> swaps = new ArrayList<>();
    for (int i = 1; i < trace.size(); i++) {
      if (!trace.get(i).text("estimator").equals(trace.get(i - 1).text("estimator"))) {
        swaps.add(trace.get(i).text("estimator"));
        assertThat(error(trace.get(i + 3)).distanceTo(error(trace.get(i - 1))))
            .as("seed %d, after %s", seed, swaps)
            .isLessThan(0.05);
      }
    }
    assertThat(swaps).isEqualTo(TOUR);
  }

  private Results drive(String options, int seed) {
    return underway.drive("run tunnel --fast " + options + " --seed", seed).completed();
  }

  private static Point error(Row row) {
    return row.estimate().minus(row.truth());
  }

  private static void assertDriven(JsonNode summary, double rmse) {
    String seed = "seed " + summary.get("seed");
    assertThat(summary.get("collisions").asInt()).as(seed).isZero();
    assertThat(summary.get("settled_position_rmse").asDouble())
        .as(seed)
        .isPositive()
        .isLessThanOrEqualTo(rmse);
  }
}
