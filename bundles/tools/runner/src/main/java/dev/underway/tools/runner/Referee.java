package dev.underway.tools.runner;

import dev.underway.api.operations.CycleRecord;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Decides when a run of any number of vehicles is over. It runs on the control path. */
final class Referee {
  /** For so many s after the others have ended, a vehicle with no mission may drive on. */
  private static final double LONGEST_FOLLOWING = 60;

  private final List<Plan> plans;
  private final List<Finish> finishes;
  private final boolean[] ended;
  private double lastLed;

  Referee(List<Plan> plans, BooleanSupplier interrupted) {
    this.plans = plans;
    boolean led = plans.stream().anyMatch(it -> it.setup().mission().isPresent());
    finishes =
        plans.stream()
            .map(it -> new Finish(it, led && it.setup().mission().isEmpty(), interrupted))
            .toList();
    ended = new boolean[plans.size()];
  }

  Finish finish(int vehicle) {
    return finishes.get(vehicle);
  }

  /**
   * Takes each vehicle's record of one cycle. In lockstep one failure ends it, since nobody can
   * help.
   */
  boolean isOver(List<CycleRecord> records, boolean attended) {
    double time = records.get(0).time();
    boolean all = true;
    boolean failed = false;
    for (int i = 0; i < ended.length; i++) {
      Finish finish = finishes.get(i);
      ended[i] = finish.test(records.get(i), attended);
      all &= ended[i];
      failed |= ended[i] && finish.ending().failed();
      lastLed = ended[i] || finish.follows() ? lastLed : time;
    }
    return all || (!plans.get(0).isRealTime() && (failed || time - lastLed > LONGEST_FOLLOWING));
  }

  Ending ending(int vehicle) {
    Finish finish = finishes.get(vehicle);
    if (ended[vehicle] || plans.size() == 1) {
      return finish.ending();
    }
    return new Ending(false, false, "was still driving when the others had ended");
  }
}
