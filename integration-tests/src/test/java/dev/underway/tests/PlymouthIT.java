package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.estimators.ekf.EkfPlugin;
import dev.underway.estimators.gnsskalman.GnssKalmanPlugin;
import dev.underway.estimators.locator.LocatorPlugin;
import dev.underway.scenario.Job;
import dev.underway.scenario.Scenarios;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Plymouth rover's estimators and behaviors, in its own worlds. */
class PlymouthIT extends LauncherTest {
  private static final Trial LINE = Trial.drive("line");
  private static final Trial OUTDOOR = Trial.drive("rover-outdoor");

  @ParameterizedTest
  @CsvSource({"line, floor", "rover-outdoor, gnss"})
  void theVariantsOfTheRoverDifferFromItInOneSensor(String scenario, String sensor) {
    Vehicle rover = vehicleOf("rover");
    Vehicle variant = vehicleOf(scenario);

    assertThat(variant.kinematics()).isEqualTo(rover.kinematics());
    assertThat(variant.limits()).isEqualTo(rover.limits());
    assertThat(variant.footprint()).isEqualTo(rover.footprint());
    assertThat(variant.devices())
        .filteredOn(it -> !it.name().equals(sensor))
        .isSubsetOf(rover.devices());
  }

  @Test
  void navigateLeavesTheTrapWhileEkfIgnoresTheDisturbedCompass() {
    assertArrives(Trial.drive("rover-trap").run());
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"rover", "rover-wall", "rover-trap"})
  void navigateReachesTheGoalOnEverySeed(String scenario) {
    IntStream.rangeClosed(1, 20)
        .forEach(seed -> assertArrives(Trial.drive(scenario).seed(seed).run()));
  }

  @Test
  void theLineIsFollowedToItsEnd() {
    List<Row> trace = underway.drive("run line --fast --seed", 1).completed().trace();

    List<Point> driven = trace.stream().map(Row::truth).toList();
    for (Point mark : List.of(new Point(1.854, 0.146), new Point(2, 1.5), new Point(0.2, 1.5))) {
      assertThat(driven).as("passes %s", mark).anyMatch(it -> it.distanceTo(mark) < 0.06);
    }
    assertThat(driven.get(driven.size() - 1).distanceTo(new Point(0.2, 2.5))).isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({"crossing, left, 1.1, 1", "crossing, right, 1.1, 2", "prefer, left, 0.2, 0.8"})
  void crossingsAreTakenAsTold(String parameter, String value, double x, double y) {
    Result result = LINE.set("line." + parameter, value).run();

    assertThat(result.completed()).isTrue();
    assertThat(last(result).pose().position().distanceTo(new Point(x, y))).isLessThan(0.15);
  }

  @Test
  void theRoverWaitsForLineSensorsThatHaveFallenSilent() {
    Result result = LINE.set("floor.outage_start", 2).set("floor.outage_duration", 3).run();

    assertThat(result.cycles())
        .filteredOn(it -> it.time() > 2.5 && it.time() < 5)
        .allMatch(it -> it.command().equals(Command.STOP));
    assertThat(result.score("stop_error")).isLessThan(0.1);
  }

  @Test
  void withNoLineToSeeItFailsWhereItStands() {
    Result result = LINE.route(underway.write("aside.csv", "x,y\n5,5\n6,5\n")).run();

    assertThat(result.completed()).isFalse();
    assertThat(result.score("distance")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rover", "rover-wall"})
  void theFieldLeadsRoundAnObstacle(String scenario) {
    Result result = published(scenario).run();

    assertThat(result.score("stop_error")).isLessThan(0.3);
    assertThat(result.score("collisions")).isZero();
  }

  @Test
  void theFieldGivesUpInTheTrapAndTouchesNothing() {
    Result result = published("rover-trap").set("potential-field.patience", 10).run();

    assertThat(result.cycles().get(result.cycles().size() - 1).guidance().progress().stage())
        .isEqualTo(Progress.Stage.FAILED);
    assertThat(result.score("collisions")).isZero();
  }

  @Test
  void theLocatorIsTheMeanOfTheFixesAndTheKalmanFilterFollowsThem() {
    Trial standing = OUTDOOR.set("guard.max_uncertainty", 0.1).duration(20);
    Result locator = standing.use(Slot.ESTIMATOR, "locator").run();
    Trial kalman = standing.use(Slot.ESTIMATOR, "gnss-kalman");
    // The very first fix comes before the compass has spoken, and cannot be placed.
    List<Measurement> fixes = locator.measurements(Kinds.POSITION).stream().skip(1).toList();
    double mean = fixes.stream().mapToDouble(it -> it.value(0)).average().orElseThrow();

    assertThat(last(locator).pose().x()).isCloseTo(mean, within(1e-9));
    assertThat(last(kalman.set("gnss-kalman.wander", 0).run()).pose().x())
        .isCloseTo(mean, within(1e-9));
    assertThat(last(kalman.set("gnss-kalman.wander", 10).run()).pose().x())
        .isCloseTo(fixes.get(fixes.size() - 1).value(0), within(0.1));
  }

  @Test
  void theEstimatorsHandOverToEachOtherOnTheMove() {
    Result result =
        OUTDOOR
            .swapAt(5, new LocatorPlugin())
            .swapAt(10, new GnssKalmanPlugin())
            .swapAt(15, new EkfPlugin())
            .duration(18)
            .run();

    List<CycleRecord> cycles = result.cycles();
    assertThat(cycles.stream().map(it -> it.active().get(Slot.ESTIMATOR).name()).distinct())
        .containsExactly("ekf", "locator", "gnss-kalman");
    assertThat(cycles)
        .filteredOn(it -> it.time() > 4)
        .allMatch(it -> it.estimate().orElseThrow().velocity().speed() > 0.4);
  }

  /** After T s, the best estimate has the variance σ² · 2τ / (2τ + T). */
  @Test
  void ekfKnowsHowLittleFixesTellWhoseErrorsLast() {
    Result standing = OUTDOOR.set("guard.max_uncertainty", 0.1).duration(60).run();

    assertThat(last(standing).positionSigma()).isCloseTo(Math.sqrt(2), within(0.15));
  }

  @Tag("long")
  @Test
  void everySeedFollowsTheLineToItsEnd() {
    for (int seed = 1; seed <= 20; seed++) {
      assertThat(LINE.seed(seed).run().stopError()).as("seed %d", seed).isLessThan(0.1);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"rover", "rover-wall"})
  void everySeedPassesTheBoxAndTheWall(String scenario) {
    Trial field = Trial.drive(scenario).use(Slot.BEHAVIOR, "potential-field");
    IntStream.rangeClosed(1, 20).forEach(seed -> assertArrives(field.seed(seed).run()));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"locator", "gnss-kalman", "ekf"})
  void theStatedSigmaIsHonestOutdoors(String estimator) {
    double errors = 0;
    double stated = 0;
    for (int seed = 1; seed <= 20; seed++) {
      Result result = OUTDOOR.use(Slot.ESTIMATOR, estimator).seed(seed).run();
      errors += Math.pow(result.score("settled_position_rmse"), 2) / 2; // on one axis
      stated +=
          result.cycles().stream()
              .filter(it -> it.time() >= 5)
              .mapToDouble(it -> Math.pow(it.estimate().orElseThrow().positionSigma(), 2))
              .average()
              .orElseThrow();
    }
    System.out.printf(
        "%s: error %.2f m, sigma %.2f m%n",
        estimator, Math.sqrt(errors / 20), Math.sqrt(stated / 20));
    assertThat(Math.sqrt(errors / stated)).isBetween(0.7, 1.3);
  }

  private static void assertArrives(Result result) {
    assertThat(result.score("goals_reached")).as("%s", result).isEqualTo(1);
    assertThat(result.score("collisions")).as("%s", result).isZero();
  }

  private static Vehicle vehicleOf(String scenario) {
    Scenarios shipped = new Scenarios(Project.DISTRIBUTION.resolve("scenarios"), warning -> {});
    return shipped.load(scenario, Job.AS_WRITTEN).setup().vehicle();
  }

  private static Trial published(String scenario) {
    return Trial.drive(scenario)
        .use(Slot.ESTIMATOR, "locator")
        .use(Slot.BEHAVIOR, "potential-field");
  }

  private static Estimate last(Result result) {
    return result.cycles().get(result.cycles().size() - 1).estimate().orElseThrow();
  }
}
