package dev.underway.estimators.gnsscompass;

import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Measurement;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The newest reading of one kind, and how wrong the motion since may have made it. */
final class Latest {
  /** A second sensor of the kind takes over once the first has been quiet this long, in s. */
  private static final double TAKE_OVER = 1.5;

  /** An older reading says nothing, in s: the vehicle may have been carried off. */
  private static final double FORGOTTEN = 5;

  private final String kind;
  private @Nullable Measurement reading;
  private double variance;
  private double moved;

  Latest(String kind) {
    this.kind = kind;
  }

  /**
   * Takes in a cycle.
   *
   * @param rate how fast the vehicle was told to change what is measured, per s
   */
  Optional<Measurement> update(Cycle cycle, double rate) {
    moved += rate * cycle.elapsed();
    for (Measurement next : cycle.measurements()) {
      if (next.kind().equals(kind) && next.variances().size() > 0 && supersedes(next)) {
        reading = next;
        variance = Arrays.stream(next.variances().toArray()).max().orElseThrow();
        moved = rate * (cycle.time() - next.time());
      }
    }
    return Optional.ofNullable(reading).filter(it -> cycle.time() - it.time() <= FORGOTTEN);
  }

  /** The reading's standard deviation as a statement about the present, in its own unit. */
  double sigma() {
    return Math.sqrt(variance + moved * moved);
  }

  private boolean supersedes(Measurement next) {
    return reading == null
        || next.time() >= reading.time() + (next.sensor().equals(reading.sensor()) ? 0 : TAKE_OVER);
  }
}
