package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.sensing.Bias;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.controllers.arc.Arc;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Car;
import dev.underway.simulation.world.World;
import dev.underway.testkit.Trial;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Oval;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrackIT extends LauncherTest {
  private static final double TOLERANCE = 0.15;

  /** Out by the clock, and back in at the first point after the first bend. */
  private static final String CHANGES =
      "changes: [{time: 9, to_lane: 2}, {lane: 2, point: 41, to_lane: 1, to_point: 47}]";

  @Test
  void changesLanesAndControllersAtFullSpeedAndReplaysToTheBit() throws IOException {
    Results results = changeLanes(1);
    underway.run("replay", results.folder().resolve("run.mcap")).succeeded();
  }

  @Test
  void blendsSpeedsAndStopsGentlyShortOfAnObstacle() throws IOException {
    Path scenario =
        copy(
            "lanes: oval",
            "lanes: [[[0, 0, 1], [10, 0, 3], [30, 0]]]",
            "loop: true",
            "loop: false",
            "\nworld:",
            "\nworld:\n  obstacles: [{circle: [20, 0], radius: 0.2}]");
    Results results = underway.drive("run --fast --duration 13", scenario);
    List<Row> trace = results.trace();

    Row halfway = trace.stream().filter(it -> it.truth().x() > 5).findFirst().orElseThrow();
    assertThat(halfway.number("v")).isCloseTo(2, within(0.03));
    assertThat(trace.get(trace.size() - 1).number("v")).isZero();
    assertThat(results.summary().get("clearance_min").asDouble()).isBetween(0.45, 0.6);
    for (int i = 30; i < trace.size(); i++) {
      assertThat(trace.get(i - 30).number("v") - trace.get(i).number("v"))
          .as("braking in 0.3 s")
          .isLessThan(0.75);
    }
  }

  @Test
  void ekfLearnsTheSteeringsOffset() {
    double most = Math.toRadians(1);
    Car physics = new Car(new Kinematics.Ackermann(0.33, 0.42), 5, 3, 0.1, most, 4, 0.5);
    for (int seed = 1; seed <= 3; seed++) {
      Body twin = new World(seed).place("gulliver", Polygon.rectangle(1, 1), physics, Pose.ORIGIN);
      Watcher watcher = new Watcher();
      var unused = Trial.drive("track").with(watcher).seed(seed).duration(30).run();
      double drawn = twin.chance().drawn("steering", -most, most);
      System.out.printf(
          "seed %d: offset %.2f°, learned %.2f°%n",
          seed, Math.toDegrees(drawn), Math.toDegrees(watcher.veer * 0.33));
      assertThat(watcher.veer * 0.33).isCloseTo(drawn, within(most / 5));
    }
  }

  /** Drives as arc does, and keeps what the estimator tells it. */
  private static final class Watcher implements Controller.Plugin {
    private volatile double veer = Double.NaN;

    @Override
    public Description describe() {
      return new Arc().describe();
    }

    @Override
    public Controller create(Context context) {
      Controller arc = new Arc().create(context);
      return (cycle, estimate, reference) -> {
        veer = estimate.bias(Bias.VEER, Double.NaN);
        return arc.step(cycle, estimate, reference);
      };
    }
  }

  /**
   * The turn lies in the compass's disturbed zone, and comes before the estimator knows its
   * steering.
   */
  @Test
  void turnsIntoALaneThatCrosses() throws IOException {
    Path scenario =
        copy(
            "lanes: oval",
            "lanes: [[[0, 0], [9, 0], [20, 0]], [[10, -10], [10, 1], [10, 10]]]",
            "loop: true",
            "loop: false",
            "changes: []",
            "changes: [{lane: 1, point: 2, to_lane: 2, to_point: 2}]");
    Results results = underway.drive("run --fast", scenario).completed();

    assertThat(results.trace()).allMatch(it -> it.truth().x() < 10 + TOLERANCE);
    assertThat(results.summary().get("stop_error").asDouble()).isLessThan(0.05);
  }

  @Test
  @Tag("long")
  void everySeedChangesLanes() throws IOException {
    for (int seed = 2; seed <= 20; seed++) {
      var unused = changeLanes(seed);
    }
  }

  @Test
  @Tag("long")
  void everySeedHoldsTheOval() {
    assertSweep(underway.run("sweep track --seeds 1-20 --duration 60"));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"Monza", "Spielberg"})
  void everySeedHoldsACircuit(String name) {
    Path route = Project.ROOT.resolve("../shared/data/routes/f1tenth/" + name + "_centerline.csv");
    assumeTrue(Files.exists(route), "needs " + route);
    assertSweep(underway.run("sweep track --seeds 1-20 --route", route));
  }

  private Results changeLanes(int seed) throws IOException {
    Path scenario = copy("changes: []", CHANGES);
    Results results =
        underway.drive(
            "run --fast --duration 26 --swap 5:controller=pure-pursuit --swap 9.5:controller=arc --seed",
            seed,
            scenario);
    List<Row> trace = results.trace();

    assertThat(results.summary().get("swaps")).hasSize(2);
    assertThat(results.summary().get("deviation_max").asDouble()).isLessThan(TOLERANCE);
    assertThat(during(trace, 0, 9)).allMatch(inLane(Oval.INNER));
    assertThat(during(trace, 12, 21)).allMatch(inLane(Oval.OUTER));
    assertThat(during(trace, 24.5, 26)).allMatch(inLane(Oval.INNER));
    assertThat(trace).allMatch(it -> Math.abs(Oval.radiusAt(it.truth()) - 3.3) < 0.3 + TOLERANCE);
    assertThat(during(trace, 9, 24.5)).allMatch(it -> it.number("v") > 2.6);
    return results;
  }

  private static void assertSweep(Launcher.Result sweep) {
    assertThat(Results.table(sweep.succeeded().out()))
        .hasSize(20)
        .allSatisfy(
            row -> {
              assertThat(row.number("deviation_max")).isLessThan(TOLERANCE);
              assertThat(row.number("distance") / row.number("time")).isGreaterThan(2.8);
            });
  }

  private static List<Row> during(List<Row> trace, double from, double to) {
    List<Row> rows =
        trace.stream().filter(it -> it.number("t") >= from && it.number("t") < to).toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static Predicate<Row> inLane(double radius) {
    return row -> Math.abs(Oval.radiusAt(row.truth()) - radius) < TOLERANCE;
  }

  /** The shipped scenario, with each text replaced by the one after it. */
  private Path copy(String... edits) throws IOException {
    String text = Files.readString(Project.ROOT.resolve("run/scenarios/track.yaml"));
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return underway.write("mine.yaml", text);
  }
}
