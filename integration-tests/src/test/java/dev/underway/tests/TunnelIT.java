package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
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
  void noSwapBetweenTwoEstimatorsJumps() {
    assertNoJumps(underway.drive("run tunnel --fast --duration 13" + tour(0.5) + " --seed", 2));
  }

  @Tag("long")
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

  private void assertTour(int seed) {
    Results results = drive(tour(4).strip(), seed);

    assertDriven(results.summary(), 0.015);
    assertNoJumps(results);
  }

  /** The options for a swap every so many s. */
  private static String tour(double interval) {
    return IntStream.range(0, TOUR.size())
        .mapToObj(i -> " --swap " + (6 + interval * i) + ":estimator=" + TOUR.get(i))
        .collect(Collectors.joining());
  }

  private static void assertNoJumps(Results results) {
    JsonNode swaps = results.summary().get("swaps");
    assertThat(swaps.findValuesAsText("to")).isEqualTo(TOUR);
    assertThat(swaps.findValues("hidden_jump"))
        .extracting(JsonNode::asDouble)
        .as("seed %s", results.summary().get("seed"))
        .anyMatch(it -> it > 0)
        .allMatch(it -> it < 0.05);
  }

  private Results drive(String options, int seed) {
    return underway.drive("run tunnel --fast " + options + " --seed", seed).completed();
  }

  private static void assertDriven(JsonNode summary, double rmse) {
    String seed = "seed " + summary.get("seed");
    assertThat(summary.get("goals_reached").asInt()).as(seed).isEqualTo(5);
    assertThat(summary.get("collisions").asInt()).as(seed).isZero();
    assertThat(summary.get("settled_position_rmse").asDouble())
        .as(seed)
        .isPositive()
        .isLessThanOrEqualTo(rmse);
  }
}
