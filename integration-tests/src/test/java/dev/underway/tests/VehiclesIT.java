package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Several vehicles in one process, and in one world. */
class VehiclesIT extends LauncherTest {
  private static final String COLUMN =
      """
      vehicle:
        name: rover
        kinematics: {type: differential, half_track: 0.2}
        limits: {speed: 2, acceleration: 2, braking: 2}
        footprint: {length: 0.5, width: 0.4}
        devices:
          gnss: {type: gnss, rate: 20, sigma: 0.01}
          compass: {type: compass, rate: 20, sigma_deg: 0.5}
          radio: {type: radio, rate: 20, latency: 0.02}
          left: {type: motor, mount: {y: 0.2}}
          right: {type: motor, mount: {y: -0.2}}
      rate: 20
      speed: 1
      plugins: {estimator: ekf, behavior: route, controller: helmsman}
      duration: 15
      vehicles:
        ahead: {route: [[3, 0], [6, 0]]}
        behind: {route: [[0, 0], [9, 0]]}
      world:
        body: {model: skid-steer, top_speed: 2, acceleration: 2, braking: 2, turn_factor: 1,
               ground_sigma: 0, ground_length: 1, motor_timeout: 0.5}
        devices: {radio: {loss: 0.1, jitter: 0.08}}
      """;

  @Test
  void eachHasItsOwnPluginsAndResultsAndStopsForTheOtherByRadio() {
    Results results =
        underway.drive("run --fast --swap 2:behind/controller=pure-pursuit", column()).completed();

    JsonNode summary = results.summary();
    assertThat(summary.get("collisions").asInt()).isZero();
    assertThat(summary.get("clearance_min").asDouble()).isBetween(0.01, 0.15);
    assertThat(summary.get("swaps").findValuesAsText("vehicle")).containsExactly("behind");
    assertThat(summary.at("/vehicles/ahead/distance").asDouble()).isCloseTo(3, within(0.1));
    assertThat(results.folder().resolve("ahead/report.html")).exists();
    assertThat(underway.run("replay", results.folder().resolve("behind")).succeeded().out())
        .contains("identical");
  }

  @Test
  void withNoRadioTheyKnowNothingOfOneAnother() {
    String table = underway.run("sweep --set radio.loss=1", column()).succeeded().out();
    assertThat(Results.table(table).get(0).number("collisions")).isEqualTo(1);
  }

  @Test
  void theCommandsAddressOneOfThem() {
    Launcher.Started run = underway.start("run --duration 300", column());
    underway.awaitStatus(it -> it.get("name").asText().equals("ahead"));
    underway.run("shell --vehicle behind -c", List.of("use controller=pure-pursuit")).succeeded();

    assertThat(
            underway
                .run("status --json --vehicle behind")
                .json()
                .at("/slots/controller/active")
                .asText())
        .isEqualTo("pure-pursuit");
    assertThat(underway.run("status --json").json().at("/slots/controller/active").asText())
        .isEqualTo("helmsman");
    assertThat(underway.run("rollback controller --vehicle behin").err())
        .contains("did you mean 'behind'");
    run.terminate();
    assertThat(underway.run("recordings").out()).contains("column:ahead", "column:behind");
  }

  @Test
  void anExperimentRunsOnOneOfThem() {
    Path apart =
        underway.write(
            "apart.yaml",
            COLUMN
                .replace("[[3, 0], [6, 0]]", "[[0, 30], [9, 30]]")
                .replace("[9, 0]]", "[20, 0], [20, 9]]"));
    assertThat(underway.run("ab --fast", apart, "estimator ekf ekf").err())
        .contains("name one, as in ahead/estimator");

    Results results = underway.drive("ab --fast --duration 200", apart, "behind/estimator ekf ekf");
    results.result().succeeded();
    assertThat(results.folder().resolve("behind/ab.json")).exists();
    assertThat(results.summary().get("swaps").findValuesAsText("vehicle")).containsOnly("behind");
  }

  @Test
  @Tag("long")
  void fiftyCarsLapTheRingWithNoContact() {
    var row = Results.table(underway.run("sweep ring").succeeded().out()).get(0);
    assertThat(row.number("collisions")).isZero();
    assertThat(row.number("distance")).isGreaterThan(100);
  }

  private Path column() {
    return underway.write("column.yaml", COLUMN);
  }
}
