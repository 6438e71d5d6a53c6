package dev.underway.probation.checks;

import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.CycleRecord.ShadowOutput;
import dev.underway.api.sensing.Estimate;
import java.util.Optional;

/**
 * One cycle of a trial.
 *
 * @param elapsed since the cycle before, in s
 * @param shadow the latest answer of the plugin that is not in control: the new one before the
 *     swap, and the old one after it
 * @param driving whether the vehicle is meant to be under way in auto, and free to be
 */
public record Moment(
    CycleRecord record, double elapsed, Optional<ShadowOutput> shadow, boolean driving) {

  /** The speed that a reference asks for now, in m/s. */
  public static double speedOf(Reference reference) {
    if (reference instanceof Reference.Path path) {
      return path.speedAt(0);
    } else if (reference instanceof Reference.Heading heading) {
      return heading.speed();
    }
    return reference instanceof Reference.Velocity velocity ? velocity.motion().speed() : 0;
  }

  double time() {
    return record.time();
  }

  Reference reference() {
    return record.guidance().reference();
  }

  /** There is one whenever the vehicle is driving. */
  Estimate estimate() {
    return record.estimate().orElseThrow();
  }

  <T> Optional<T> shadowAs(Class<T> type) {
    return shadow.map(ShadowOutput::output).filter(type::isInstance).map(type::cast);
  }
}
