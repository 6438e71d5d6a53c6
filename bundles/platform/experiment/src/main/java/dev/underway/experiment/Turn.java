package dev.underway.experiment;

import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import java.util.Optional;

/** One arm's time in control, from being asked for until the next one takes over. */
final class Turn {
  /** What is left out after a swap, in s. */
  private static final double SETTLING = 1.5;

  /** How long the guard may hold the vehicle before the other arm gets it going, in s. */
  private static final double LONGEST_HOLD = 2;

  /** The same for a hold that the last arm left behind, such as a pose still being corrected. */
  private static final double LONGEST_INHERITED_HOLD = 10;

  final long block;
  final Side side;

  /** Whether it only finishes a block in which the guard stopped the other arm. */
  private final boolean isRelief;

  private final Tally tally = new Tally();
  private double since;
  private double lastFree;
  private boolean braked;
  private boolean spoiled;

  Turn(long block, Side side, boolean isRelief) {
    this.block = block;
    this.side = side;
    this.isRelief = isRelief;
  }

  void begin(double time) {
    since = time;
    lastFree = time;
  }

  /** Scores a cycle, from the end of the settling until the guard first brakes. */
  void follow(CycleRecord before, CycleRecord now, Gauge gauge) {
    boolean auto = now.mode() == Mode.AUTO;
    boolean free = now.restraint().isEmpty();
    spoiled |= !auto;
    lastFree = free || !auto ? now.time() : lastFree;
    if (now.time() >= since + SETTLING) {
      braked |= !free;
      if (!braked) {
        gauge.sample(before, now).ifPresent(tally::add);
      }
    }
  }

  boolean needsRelief(double time) {
    return time - lastFree > (hasDriven() ? LONGEST_HOLD : LONGEST_INHERITED_HOLD);
  }

  /** Whether the vehicle has been free at some time since the settling. */
  boolean hasDriven() {
    return lastFree >= since + SETTLING;
  }

  /** Empty if it does not count, as when an operator stepped in. */
  Optional<Tally> result() {
    return isRelief || spoiled ? Optional.empty() : Optional.of(tally);
  }
}
