package dev.underway.experiment;

import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import java.util.Optional;
import java.util.OptionalDouble;

/** One arm's time in control, from being asked for until the next one takes over. */
final class Turn {
  /** What is left out once the arm is free to drive, in s. */
  private static final double SETTLING = 1.5;

  /** How long the guard may hold the vehicle before the other arm gets it going, in s. */
  private static final double LONGEST_HOLD = 2;

  /** The same for a hold that the last arm left behind, such as a pose still being corrected. */
  private static final double LONGEST_INHERITED_HOLD = 10;

  final long block;
  final Side side;

  /** Whether it only finishes a block in which the guard stopped the other arm. */
  final boolean isRelief;

  private final Tally tally = new Tally();
  private OptionalDouble firstFree = OptionalDouble.empty();
  private double lastFree;
  private boolean braked;
  private boolean spoiled;

  Turn(long block, Side side, boolean isRelief) {
    this.block = block;
    this.side = side;
    this.isRelief = isRelief;
  }

  void begin(double time) {
    lastFree = time;
  }

  /** Scores a cycle after the settling, and any in which the guard brakes this arm. */
  void follow(CycleRecord now, Optional<Tally.Sample> sample) {
    boolean auto = now.mode() == Mode.AUTO;
    boolean free = now.restraint().isEmpty();
    spoiled |= !auto;
    lastFree = free || !auto ? now.time() : lastFree;
    if (free && firstFree.isEmpty()) {
      firstFree = OptionalDouble.of(now.time());
    }
    if (firstFree.isPresent()) {
      braked |= auto && !free;
      if (braked || now.time() >= firstFree.getAsDouble() + SETTLING) {
        sample.ifPresent(tally::add);
      }
    }
  }

  void spoil() {
    spoiled = true;
  }

  boolean needsRelief(double time) {
    return time - lastFree > (firstFree.isPresent() ? LONGEST_HOLD : LONGEST_INHERITED_HOLD);
  }

  /** Whether the guard braked after this arm had been free to drive. */
  boolean wasBraked() {
    return braked;
  }

  /** Empty if it does not count, as when an operator stepped in. */
  Optional<Evidence.Block> result() {
    return isRelief || spoiled
        ? Optional.empty()
        : Optional.of(new Evidence.Block(block, tally, braked || firstFree.isEmpty()));
  }
}
