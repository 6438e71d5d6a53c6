package dev.underway.guard;

/** Notices a computer that is too busy to steer. */
final class Punctuality {
  /** Missed cycles are averaged over about so many s. */
  private static final double MEMORY = 2;

  private final double period;
  private double missedShare;
  private boolean overloaded;

  Punctuality(double period) {
    this.period = period;
  }

  /** Takes in a cycle that came {@code elapsed} s after the last. */
  void watch(double elapsed, double mostMissed) {
    double missed = elapsed > period ? 1 - period / elapsed : 0;
    missedShare += Math.min(1, elapsed / MEMORY) * (missed - missedShare);
    // It must have calmed down well, so that there is no stutter.
    overloaded = missedShare > (overloaded ? mostMissed / 2 : mostMissed);
  }

  boolean isOverloaded() {
    return overloaded;
  }
}
