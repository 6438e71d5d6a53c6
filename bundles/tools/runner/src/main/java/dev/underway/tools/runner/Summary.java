package dev.underway.tools.runner;

import dev.underway.api.operations.Status;
import dev.underway.kernel.VehicleSetup.PlannedSwap;
import java.util.List;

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

  String whyUnmet(PlannedSwap swap) {
    return swap.time() > scores.time() ? "the run ended before it was due" : "it was refused";
  }
}
