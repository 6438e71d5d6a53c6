package dev.underway.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.testkit.Fakes.FakeController;
import dev.underway.testkit.Fakes.FakeDriver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialTest {
  private static final Trial FIELD = Trial.drive("field");

  @Test
  void drivesTheFieldWithThePluginsOnTheClassPath() {
    Result result = FIELD.run();

    assertThat(result.completed()).isTrue();
    assertThat(result.crossTrackError()).isBetween(0.001, 0.035);
    assertThat(result.stopError()).isLessThan(0.025);
    assertThat(result.positionErrorFrom(0)).isCloseTo(result.positionError(), within(1e-12));
    assertThat(result.cycles()).hasSize((int) result.score("cycles"));
  }

  @Test
  void aChangeLeavesTheOriginalAsItWas() {
    Trial brief = FIELD.duration(8);
    double first = brief.run().crossTrackError();

    assertThat(brief.seed(2).run().crossTrackError()).isNotEqualTo(first);
    assertThat(brief.run().crossTrackError()).isEqualTo(first);
  }

  @Test
  void aFallbackNeverHidesAFault() {
    var broken =
        new FakeController(context -> (cycle, at, to) -> new Command.Velocity(Double.NaN, 0));

    assertThatThrownBy(FIELD.with(broken).duration(3)::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("fake", "NaN");
  }

  @Test
  void aMissingScoreTellsHowTheRunWent() {
    Result result =
        FIELD.with(new FakeController(context -> (cycle, at, to) -> Command.STOP)).run();

    assertThat(result.completed()).isFalse();
    assertThatThrownBy(result::stopError).hasMessageContainingAll("stop_error", "stood still");
  }

  @Test
  void refusesWhatTheCommandLineRefuses() {
    assertThatThrownBy(Trial.drive("feild")::run)
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("did you mean 'field'");
    assertThatThrownBy(FIELD.set("pure-pursuit.look_ahead", 99)::run)
        .hasMessageContaining("up to 20");
    assertThatThrownBy(() -> Trial.replay(Path.of("log")).seed(2)).hasMessageContaining("replay");
  }

  @Test
  void delayedCommandsStartTheVehicleLater() {
    Trial brief = FIELD.duration(3);

    double lost = brief.run().score("distance") - brief.motorDelay(0.1).run().score("distance");

    assertThat(lost).isCloseTo(0.1 * 1.3, within(0.03));
  }

  @Test
  void aDriverGetsADeviceAndTheRunEndsWhenAsked() {
    var driver = new FakeDriver(context -> Fakes.publishing(context, Kinds.VOLTAGE));

    Result result = FIELD.with(driver).until(cycle -> cycle.time() >= 1).run();

    assertThat(result.measurements(Kinds.VOLTAGE))
        .hasSizeBetween(21, 22)
        .allMatch(it -> it.sensor().equals("fake"));
  }

  @Test
  void anAssertionInUntilFailsTheTest() {
    Trial doubting =
        FIELD.until(
            cycle -> {
              throw new AssertionError("no answer");
            });

    assertThatThrownBy(doubting::run).hasMessageContaining("no answer");
  }

  @Test
  void replaysALog(@TempDir Path log) throws IOException {
    Files.writeString(
        log.resolve("log.yaml"),
        """
        start: {x: 0, y: 0, heading: 0}
        odometry: {distance_sigma: 0.05, turn_sigma: 0.1, drift_sigma: 0.02}
        """);
    Files.writeString(log.resolve("odometry.csv"), "t,distance,dheading\n1,1,0\n2,1,0\n");
    Files.writeString(log.resolve("truth.csv"), "t,x,y\n0,0,0\n1,1,0\n2,2,0.3\n");

    Result result = Trial.replay(log).use(Slot.ESTIMATOR, "dead-reckoning").run();

    assertThat(result.completed()).isTrue();
    assertThat(result.positionErrorFrom(2)).isCloseTo(0.3, within(1e-9));
  }
}
