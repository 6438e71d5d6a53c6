package dev.underway.probation.trial;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.CycleRecord.ShadowOutput;
import dev.underway.probation.checks.Moment;
import java.util.Optional;

/** Tells the cycles that try a change from those that do not. */
final class Idleness {
  private Idleness() {}

  /**
   * Why the vehicle is not driving, if it is not.
   *
   * @param witness the old plugin's answer; a new behavior's halt is no excuse unless it agrees
   */
  static Optional<String> of(CycleRecord record, Optional<ShadowOutput> witness) {
    if (record.mode() != Mode.AUTO) {
      String restraint = record.restraint().isEmpty() ? "" : " (" + record.restraint() + ")";
      return Optional.of("the vehicle is in " + record.mode() + restraint);
    } else if (!record.restraint().isEmpty()) {
      return Optional.of("the guard holds the vehicle back (" + record.restraint() + ")");
    } else if (record.estimate().isEmpty()) {
      return Optional.of("the vehicle has no estimate");
    } else if (hasFinished(record)) {
      return Optional.of("the vehicle has finished its route");
    } else if (moves(record.guidance())
        || witness.filter(it -> it.output() instanceof Guidance old && moves(old)).isPresent()) {
      return Optional.empty();
    }
    return Optional.of("the vehicle has nowhere to go");
  }

  static boolean hasFinished(CycleRecord record) {
    return record.guidance().progress().stage() == Progress.Stage.FINISHED;
  }

  private static boolean moves(Guidance guidance) {
    return Moment.speedOf(guidance.reference()) != 0;
  }
}
