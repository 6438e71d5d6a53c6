package dev.underway.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Slot;
import dev.underway.api.vehicle.Command;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class ExperimentTest {
  private static final Mission GOALS = new Mission(Rink.MISSION.route(), 1, true, 0.3);

  private final Rink rink = new Rink(Slot.ESTIMATOR);

  @Test
  void theArmWithTheSmallerErrorWinsAndTheParametersGoBack() {
    Experiment experiment = rink.start("a", "b:gain=2", Optional.of(rink::truth));
    rink.drive(601);

    assertThat(experiment.isOver()).isTrue();
    assertThat(experiment.verdict().sentence())
        .startsWith("b:gain=2 is better than a: its position error is lower by 10.00 mm");
    assertThat(rink.parameters)
        .containsEntry("b.gain", "1")
        .containsEntry("kernel.time_plugins", "false");
    assertThat(rink.requests).endsWith("recall");
  }

  @Test
  void aRefusedValueStartsNothing() {
    assertThatThrownBy(() -> rink.start("a", "b:gain=-1", Optional.empty()))
        .hasMessage("b.gain must be above zero");

    assertThat(rink.requests).isEmpty();
    assertThat(rink.start("a", "b", Optional.empty()).isOver()).isFalse();
  }

  @Test
  void aDurationThatIsTooShortNamesOneThatWillDo() {
    rink.duration = OptionalDouble.of(100);
    assertThat(rink.start("a", "b", Optional.empty()).shortfall().orElseThrow())
        .endsWith("give it 160 s or more");

    Rink longer = new Rink(Slot.ESTIMATOR);
    longer.duration = OptionalDouble.of(160);
    Experiment experiment = longer.start("a", "b", Optional.empty());
    longer.drive(161);
    assertThat(experiment.shortfall()).isEmpty();
    assertThat(experiment.sets()).isGreaterThanOrEqualTo(Evidence.FEWEST_SETS);
  }

  @Test
  void aDrawNamesTheArmsAndItsOwnMeasure() {
    Rink even = new Rink(Slot.CONTROLLER);
    Experiment experiment = even.start("a", "b", Optional.empty());
    even.drive(601);

    assertThat(experiment.verdict().sentence())
        .startsWith(
            "No winner between a and b: the distance from the path with b less that with a is");
  }

  @Test
  void aFaultOfTheSlotsOwnPluginCancelsTheOtherArmsWarmUp() {
    Experiment experiment = rink.start("a", "b", Optional.of(rink::truth));
    rink.drive(20);
    while (!rink.active.equals("a") || !rink.warming.equals(Optional.of("b"))) {
      rink.cycle();
    }
    rink.events.add(new Event.Fault(Rink.id("a"), "threw"));
    rink.drive(5);

    assertThat(experiment.verdict().sentence())
        .isEqualTo("No winner: the experiment ended because a threw.");
    assertThat(rink.active).isNotEqualTo("b");
  }

  @Test
  void anOperatorsValueEndsItAndStands() {
    Experiment experiment = rink.start("a", "b:gain=2", Optional.of(rink::truth));
    rink.drive(30);
    rink.set("b.gain", "2");
    rink.drive(30);

    assertThat(experiment.verdict().reason()).isEqualTo("someone else has set b.gain");
    assertThat(rink.parameters).containsEntry("b.gain", "2");
  }

  @Test
  void blocksThatTheGuardCutsCountAgainstTheArm() {
    rink.brakes = (plugin, seconds) -> plugin.equals("b") && seconds > 1 && seconds < 2;
    Experiment experiment = rink.start("a", "b", Optional.of(rink::truth));
    rink.drive(601);

    Verdict verdict = experiment.verdict();
    assertThat(verdict.sets()).isGreaterThan(20);
    assertThat(verdict.b().guardStops()).isGreaterThan(40);
    assertThat(verdict.difference().orElseThrow()).isCloseTo(0, within(1e-9));
    assertThat(verdict.winner()).isEmpty();
  }

  @Test
  void anArmThatIsBrakedClearlyMoreOftenDoesNotWin() {
    rink.brakes =
        (plugin, seconds) -> plugin.equals("b") && seconds == 2 && rink.records.size() < 600;
    Experiment experiment = rink.start("a", "b", Optional.of(rink::truth));
    rink.drive(601);

    assertThat(experiment.verdict().winner()).isEmpty();
    assertThat(experiment.verdict().sentence())
        .contains("b has the lower position error, but the guard braked it");
  }

  @Test
  void anOverconfidentEstimatorDoesNotWinAndACaptureDecidesLater() {
    Experiment experiment = rink.start("a", "b", Optional.empty());
    rink.drive(601);
    Verdict live = experiment.verdict();

    assertThat(live.winner()).isEmpty();
    assertThat(live.sentence()).contains("without truth", "report --truth");
    assertThat(review(rink.records, false).verdict()).isEqualTo(live);
    assertThat(review(rink.records, true).verdict().winner()).contains(Side.B);
    assertThat(review(rink.records, true).said()).contains(live.sentence());
  }

  @Test
  void aRecordingThatLacksBothEndsIsDecidedByWhatItHolds() {
    var unused = rink.start("a", "b", Optional.empty());
    rink.drive(500);

    Review.Finding finding = review(rink.records.subList(400, 2000), true);
    assertThat(finding.verdict().winner()).contains(Side.B);
    assertThat(finding.said()).isEmpty();
  }

  @Test
  void cyclesThatAreMissingWithTheirSwapChargeNoArmWithTheOthersError() {
    var unused = rink.start("a", "b", Optional.empty());
    rink.drive(500);
    List<CycleRecord> kept =
        rink.records.stream()
            .filter(
                it ->
                    it.number() % 400 > 60
                        || it.events().stream().noneMatch(Event.Swap.class::isInstance))
            .toList();

    Verdict verdict = review(kept, true).verdict();
    assertThat(verdict.sets()).isGreaterThan(5);
    assertThat(verdict.difference().orElseThrow()).isCloseTo(-0.01, within(1e-9));
  }

  @Test
  void aVehicleHasOneAtATimeAndItEndsWithTheService() {
    Experiment experiment = rink.start("a", "b:gain=2", Optional.of(rink::truth));
    while (!rink.parameters.get("b.gain").equals("2")) {
      rink.cycle();
    }
    assertThatThrownBy(() -> rink.start("a", "b:gain=3", Optional.empty()))
        .hasMessageContaining("is under way");

    rink.experiments.stopAll();
    assertThat(experiment.isOver()).isTrue();
    assertThat(rink.parameters).containsEntry("b.gain", "1");
  }

  @Test
  void theLineBetweenGoalsJudgesNoDriving() {
    for (Slot slot : List.of(Slot.BEHAVIOR, Slot.CONTROLLER)) {
      Rink free = new Rink(slot);
      free.mission = GOALS;
      assertThatThrownBy(() -> free.start("a", "b", Optional.empty()))
          .hasMessageContaining("between goals the way is free");
    }
  }

  @Test
  void aDetourToAGoalIsNoStallButStandingIs() {
    rink.mission = GOALS;
    rink.stalls = 20;
    rink.command = new Command.Velocity(1, 0);
    Experiment experiment = rink.start("a", "b", Optional.empty());
    rink.drive(80);
    assertThat(experiment.isOver()).isFalse();

    rink.command = Command.STOP;
    rink.drive(31);
    assertThat(experiment.verdict().reason()).endsWith("made no progress for 30 s");
  }

  @Test
  void aNoteOfALaterFormatIsNamedAndLeftOut() {
    rink.events.add(new Event.Note("ab", "", Map.of("format", "2")));
    rink.cycle();
    Review review = new Review(Rink.VEHICLE, false);
    review.add(rink.records.get(0), Optional.of(Rink.MISSION), Optional.empty());

    assertThat(review.findings()).isEmpty();
    assertThat(review.flaws()).singleElement().asString().contains("does not know its format");
  }

  private Review.Finding review(List<CycleRecord> records, boolean withTruth) {
    Review review = new Review(Rink.VEHICLE, withTruth);
    for (CycleRecord record : records) {
      review.add(record, Optional.of(Rink.MISSION), rink.truth(record).filter(it -> withTruth));
    }
    assertThat(review.findings()).hasSize(1);
    return review.findings().get(0);
  }
}
