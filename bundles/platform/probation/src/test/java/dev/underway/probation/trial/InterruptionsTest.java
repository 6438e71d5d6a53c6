package dev.underway.probation.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Description;
import dev.underway.api.vehicle.Command;
import dev.underway.behaviors.route.RoutePlugin;
import dev.underway.controllers.helmsman.Helmsman;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever gets in a trial's way, it ends, says why, and leaves nothing untried in control. */
class InterruptionsTest {
  private static final String HELMSMAN = "helmsman@1.0.0";
  private static final String TURN_GAIN = "helmsman.turn_gain";

  private final Field field = new Field(1);

  @BeforeEach
  void getUnderWay() {
    field.runTo(3);
  }

  @AfterEach
  void close() {
    field.close();
  }

  @Test
  void anUndisturbedTrialTakesNineSecondsAndTellsItsSteps() {
    assertThat(field.outcomeOf(tryPurePursuit())).isEqualTo("passed");
    assertThat(field.time() - 3).isBetween(9.0, 9.3);
    assertThat(field.progress)
        .containsExactly(
            "pure-pursuit@1.0.0 runs in shadow beside helmsman@1.0.0",
            "pure-pursuit@1.0.0 is in control, on probation for 6 s of driving",
            "pure-pursuit@1.0.0 has passed, after 6.0 s of driving");
    assertThat(field.outcomeOf(field.vehicle.rollBack(Slot.CONTROLLER))).isEqualTo("passed");
    assertThat(field.active(Slot.CONTROLLER)).isEqualTo(HELMSMAN);
  }

  @Test
  void aVehicleInHoldTriesNothing() {
    var unused = field.vehicle.enter(Mode.HOLD);
    assertThat(field.outcomeOf(tryPurePursuit()))
        .contains("has not passed: the vehicle is in hold", "waited 10 s", "nothing was changed");
    assertThat(field.time() - 3).isBetween(10.0, 10.3);
    assertUntouched();
  }

  @Test
  void aShortPauseOnlyDelaysATrial() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    var unused = field.vehicle.enter(Mode.HOLD);
    field.runTo(13);
    unused = field.vehicle.enter(Mode.AUTO);
    assertThat(field.outcomeOf(trial)).isEqualTo("passed");
    assertThat(field.time() - 3).isBetween(14.0, 14.4);
    assertThat(field.progress).anyMatch(line -> line.startsWith("waiting up to 10 s"));
  }

  @Test
  void anEmergencyStopPutsThePluginBackWithoutBlame() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    var unused = field.vehicle.stop("a dog");
    assertThat(field.outcomeOf(trial)).contains("has not passed", "a dog", "rolled back");
    assertUntouched();
  }

  @Test
  void manualDrivingTriesNothing() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    var unused = field.vehicle.drive(new Twist(0.5, 0));
    assertThat(field.outcomeOf(trial)).contains("the vehicle is in manual", "rolled back");
    assertUntouched();
  }

  @ParameterizedTest
  @CsvSource({"7, passed", "4.5, has finished its route", "1, has finished its route"})
  void theStopCountsAfterThreeSecondsInControl(double secondsLeft, String outcome) {
    try (Field rehearsal = new Field(1)) {
      assertThat(rehearsal.finish()).isTrue();
      field.runTo(rehearsal.time() - secondsLeft);
    }
    assertThat(field.outcomeOf(tryPurePursuit())).contains(outcome);
    assertThat(field.active(Slot.CONTROLLER).equals(HELMSMAN)).isEqualTo(!outcome.equals("passed"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 4, 6.05, 8})
  void aShutdownLeavesNoCallerWaiting(double time) {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(time);
    field.close();
    assertThat(trial).isDone();
    assertThat(field.outcomeOf(trial)).contains("has not passed: the vehicle has shut down");
    assertThat(field.outcomeOf(tryPurePursuit())).contains("the vehicle has shut down");
  }

  @Test
  void aSecondTrialIsRefusedUntilTheFirstIsOver() {
    CompletableFuture<Void> first = tryPurePursuit();
    assertThat(field.outcomeOf(field.tryParameters(Map.of(TURN_GAIN, "3"))))
        .startsWith("pure-pursuit@1.0.0 is still on trial");
    assertThat(field.outcomeOf(first)).isEqualTo("passed");
    assertThat(field.outcomeOf(field.tryParameters(Map.of(TURN_GAIN, "3")))).isEqualTo("passed");
    assertThat(field.parameter(TURN_GAIN)).isEqualTo("3");
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.5, 8})
  void aUsersSwapStands(double time) {
    field.install(new Helmsman(), 2);
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(time);
    var unused = field.vehicle.use(Map.of(Slot.CONTROLLER, "helmsman@2"));
    assertThat(field.outcomeOf(trial)).contains("changed hands").doesNotContain("rolled back");
    field.runTo(20);
    assertThat(field.active(Slot.CONTROLLER)).isEqualTo("helmsman@2.0.0");
    assertThat(field.seat(Slot.CONTROLLER).shadows()).isEmpty();
  }

  @Test
  void aSwapInAnotherSlotSpoilsTheComparison() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    var unused = field.vehicle.use(Map.of(Slot.ESTIMATOR, "dead-reckoning"));
    assertThat(field.outcomeOf(trial)).contains("changed hands", "rolled back");
    assertUntouched();
  }

  @Test
  void aUsersParameterStands() {
    String aim = field.parameter("helmsman.aim_time");
    CompletableFuture<Void> trial =
        field.tryParameters(Map.of(TURN_GAIN, "3", "helmsman.aim_time", "0.5"));
    field.runTo(8);
    var unused = field.vehicle.set(Map.of(TURN_GAIN, "5"));
    assertThat(field.outcomeOf(trial)).contains("somebody set helmsman.turn_gain = 5");
    assertThat(field.parameter(TURN_GAIN)).isEqualTo("5");
    assertThat(field.parameter("helmsman.aim_time")).isEqualTo(aim);
  }

  @Test
  void aPluginThatFailsOnNewParametersGetsItsSlotBack() {
    assertThat(field.outcomeOf(field.deploy(new Brittle()))).isEqualTo("passed");
    assertThat(field.outcomeOf(field.tryParameters(Map.of("brittle.turn_gain", "5"))))
        .contains("made a plugin fail", "rolled back");
    assertThat(field.active(Slot.CONTROLLER)).startsWith("brittle@");
  }

  @Test
  void aCancelledTrialIsPutBack() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    trial.cancel(false);
    field.runTo(10);
    assertUntouched();
  }

  @Test
  void stoppingTheServicePutsThingsBack() {
    CompletableFuture<Void> trial = tryPurePursuit();
    field.runTo(8);
    field.probation.close();
    assertThat(field.outcomeOf(trial)).contains("probation was stopped");
    assertUntouched();
  }

  @Test
  void thePluginInControlCanBeTriedAgainstItself() {
    assertThat(field.outcomeOf(field.tryPlugin(Slot.ESTIMATOR, "ekf"))).isEqualTo("passed");
    assertThat(field.seat(Slot.ESTIMATOR).shadows()).isEmpty();
  }

  @Test
  void aVacantSlotIsFilledWithoutAShadow() {
    var unused = field.vehicle.reject(Slot.BEHAVIOR, new PluginId("route", "1.0.0"), "is bad");
    field.runTo(5);
    assertThat(field.active(Slot.BEHAVIOR)).isEqualTo("none");
    CompletableFuture<Void> trial = field.deploy(new RoutePlugin());
    field.runTo(6);
    unused = field.vehicle.enter(Mode.AUTO);
    assertThat(field.outcomeOf(trial)).isEqualTo("passed");
  }

  @Test
  void badRequestsNameTheirCause() {
    assertThat(field.outcomeOf(field.tryPlugin(Slot.CONTROLLER, "helmsmen")))
        .contains("unknown controller 'helmsmen'; did you mean 'helmsman'?");
    assertThat(field.outcomeOf(field.tryParameters(Map.of("helmsman.gain", "1"))))
        .contains("unknown parameter 'helmsman.gain'");
    assertThat(field.outcomeOf(field.tryParameters(Map.of()))).contains("no parameters");
    assertThat(field.outcomeOf(field.tryParameters(Map.of(TURN_GAIN, "high"))))
        .contains("'high'", "nothing was changed");
    assertUntouched();
  }

  @Test
  void aListenerThatThrowsDoesNotEndTheTrial() {
    CompletableFuture<Void> trial =
        field.probation.tryPlugin(
            field.vehicle, Slot.CONTROLLER, "pure-pursuit", line -> Spoilt.fail(line, 0));
    assertThat(field.outcomeOf(trial)).isEqualTo("passed");
  }

  private CompletableFuture<Void> tryPurePursuit() {
    return field.tryPlugin(Slot.CONTROLLER, "pure-pursuit");
  }

  private void assertUntouched() {
    assertThat(field.active(Slot.CONTROLLER)).isEqualTo(HELMSMAN);
    assertThat(field.seat(Slot.CONTROLLER).shadows()).isEmpty();
    assertThat(field.events).noneMatch(Event.Fault.class::isInstance);
  }

  /** Throws when its parameters are changed. */
  private static final class Brittle implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("brittle", "Takes no tuning.").configuredBy(Helmsman.Config.class);
    }

    @Override
    public Controller create(Context context) {
      Controller sound = new Helmsman().create(context);
      return (cycle, estimate, reference) -> {
        Command command = sound.step(cycle, estimate, reference);
        boolean tuned = cycle.parameters(Helmsman.Config.class).turnGain() == 5;
        return tuned ? Spoilt.fail(command, 0) : command;
      };
    }
  }
}
