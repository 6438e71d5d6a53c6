package dev.underway.tools.runner;

import dev.underway.api.operations.Status;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import dev.underway.simulation.world.Body;
import java.util.List;
import java.util.OptionalDouble;

/**
 * All that is known of a run that has ended.
 *
 * @param unmet the swaps that were planned, but were refused or never came due
 */
record Summary(
    Plan plan,
    Ending ending,
    Status.Timing timing,
    Scores scores,
    List<MeasuredSwap> swaps,
    List<PlannedSwap> unmet,
    long unrecordedCycles) {

  /** How often a simulated body ran into something. No contact is sensed on any other. */
  int collisions() {
    return plan.body().map(Body::collisions).orElse(0);
  }

  /** The nearest that a simulated body came to an obstacle, in m, if there was one. */
  OptionalDouble leastClearance() {
    return plan.body().stream().mapToDouble(Body::leastClearance).filter(Double::isFinite).min();
  }

  String whyUnmet(PlannedSwap swap) {
    return swap.time() > scores.time() ? "the run ended before it was due" : "it was refused";
  }
}
