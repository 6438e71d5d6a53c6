package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.support.Launcher;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NavigateIT extends LauncherTest {
  @Test
  void crossesTheBarnThroughSwapsInEverySlotAndReplays() {
    Results drive =
        underway
            .drive(
                "run barn --fast --duration 30",
                "--swap 2:controller=helmsman --swap 3:behavior=navigate --swap 4:estimator=dead-reckoning")
            .completed();

    assertThat(drive.summary().get("swaps")).hasSize(3);
    assertThat(drive.summary().get("goal_time").asDouble()).isBetween(5.0, 12.0);
    assertThat(drive.summary().get("clearance_min").asDouble()).isGreaterThan(0.05);
    assertReplays(drive);
  }

  @Test
  void saysWhenThereIsNoWay() {
    String ring =
        IntStream.range(0, 60)
            .mapToObj(i -> (Math.cos(i / 9.5) - 2.25) + "," + (Math.sin(i / 9.5) + 3) + ",0.075")
            .collect(Collectors.joining("\n", "x,y,radius\n", "\n"));
    Launcher.Result result =
        underway.run(
            "run barn --fast --duration 30 --set navigate.patience=0.5 --world",
            underway.write("ring.csv", ring));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("found no way");
  }

  @Test
  void standsIfItsMapCannotBeReadAndLetsNoFallbackDrive() {
    Launcher.Result result =
        underway.run(
            "run field --fast --duration 5 --use behavior=navigate --set navigate.map=lost.yaml");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("found no way");
    assertThat(result.out() + result.err()).contains("the map lost.yaml");
  }

  @Test
  void crossesTheBarnWithAScannerThatTurnsAsAnLd19() throws IOException {
    Path scenarios = Project.ROOT.resolve("run/scenarios");
    underway.write(
        "slow.yaml",
        Files.readString(scenarios.resolve("vehicles/jackal.yaml"))
            .replace("type: scanner, rate: 20", "type: scanner, rate: 90"));
    Path scenario =
        underway.write(
            "sectors.yaml",
            Files.readString(scenarios.resolve("barn.yaml"))
                .replace("vehicle: jackal", "vehicle: slow.yaml")
                .replace("field_deg: 270, beams: 720", "field_deg: 359.2, beams: 450, sectors: 9"));

    Results drive = underway.drive("run", scenario, "--fast --duration 30").completed();

    assertThat(drive.summary().get("goal_time").asDouble()).isBetween(5.0, 15.0);
    assertThat(drive.summary().get("clearance_min").asDouble()).isGreaterThan(0.05);
  }

  @Test
  @Tag("long")
  void replaysARealTimeRun() {
    assertReplays(underway.drive("run barn --duration 60").completed());
  }

  @Test
  @Tag("long")
  void goesRoundWhatOnlyAMapShows() {
    underway.write("wall.pgm", "P2 4 1 255 0 0 0 0\n");
    Path map =
        underway.write(
            "wall.yaml",
            "{image: wall.pgm, resolution: 0.5, origin: [7, -1, 1.5708], negate: 0, occupied_thresh: 0.65, free_thresh: 0.196}");
    Results drive =
        underway
            .drive(
                "run field --fast --use behavior=navigate --route",
                underway.write("line.csv", "x,y\n0,0\n14,0\n"),
                "--set",
                "navigate.map=" + map)
            .completed();

    assertThat(drive.trace())
        .filteredOn(row -> Math.abs(row.truth().x() - 6.75) < 0.25)
        .isNotEmpty()
        .allMatch(row -> Math.abs(row.truth().y()) > 1.4);
    assertReplays(drive);
  }

  @Test
  @Tag("long")
  void crossesTheBarnWorlds() throws IOException {
    List<Row> rows;
    try (Stream<Path> files = Files.list(Project.data("barn"))) {
      String worlds =
          files
              .filter(it -> it.getFileName().toString().startsWith("world_"))
              .map(Path::toString)
              .sorted()
              .collect(Collectors.joining(","));
      rows = sweep("barn --duration 100 --vary", "world=" + worlds);
    }
    assertThat(rows).hasSize(60).allMatch(row -> row.number("collisions") == 0);
    assertThat(rows)
        .filteredOn(row -> row.number("goals_reached") == 1)
        .hasSizeGreaterThanOrEqualTo(57);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rover", "rover-wall", "rover-trap"})
  @Tag("long")
  void reachesTheGoalBySonar(String scenario) {
    assertThat(sweep(scenario, "--seeds 1-20 --duration 100 --use behavior=navigate"))
        .hasSize(20)
        .allMatch(row -> row.number("collisions") == 0 && row.number("goals_reached") == 1);
  }

  private List<Row> sweep(String first, String second) {
    return Results.table(underway.run("sweep", first, second).out());
  }

  private void assertReplays(Results drive) {
    assertThat(underway.run("replay", drive.folder()).succeeded().out()).contains("are identical");
  }
}
