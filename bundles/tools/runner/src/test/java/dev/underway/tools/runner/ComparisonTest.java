package dev.underway.tools.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Message;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.recorder.Entry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void aReplayThatTellsOtherVehiclesSomethingElseIsNotIdentical() {
    Comparison comparison = new Comparison(new Kinematics.Differential(0.3, true));
    Entry recorded = new Entry(sending(1), Optional.empty(), Optional.empty(), 0);

    comparison.add(recorded, sending(1));
    assertThat(comparison.isIdentical()).isTrue();

    comparison.add(recorded, sending(Math.nextUp(1.0)));
    assertThat(comparison.first().orElseThrow()).endsWith("in the messages to other vehicles");
  }

  private static CycleRecord sending(double value) {
    return new CycleRecord(
        0,
        0,
        List.of(),
        Optional.empty(),
        new Guidance(Reference.HALT, Progress.START),
        Command.STOP,
        Command.STOP,
        Mode.AUTO,
        "",
        Map.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(Message.toAll("claim", value)));
  }
}
