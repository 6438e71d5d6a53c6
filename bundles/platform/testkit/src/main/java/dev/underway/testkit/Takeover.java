package dev.underway.testkit;

import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Described;
import dev.underway.api.sensing.Estimate;
import java.util.List;
import java.util.Locale;

/** Checks that a plugin carries on from the state that it is handed in the middle of a run. */
final class Takeover {
  /** When it takes over, as shares of the run's length. */
  private static final double[] MOMENTS = {0.15, 0.45};

  /** How long it is watched afterwards, in s. */
  private static final double WATCHED = 2;

  /** How far its position or its progress may lie from its predecessor's, in m. */
  private static final double SLACK = 0.5;

  /** The least that it must get on meanwhile, as a share of what its speed at the swap gives. */
  private static final double LEAST_ADVANCE = 0.25;

  private final String name;
  private final List<CycleRecord> cycles;
  private final int first;

  private Takeover(Slot slot, String name, double time, List<CycleRecord> cycles) {
    this.name = name;
    this.cycles = cycles;
    int index = 1;
    while (index < cycles.size() && cycles.get(index).time() < time - 1e-9) {
      index++;
    }
    first = index;
    if (first == cycles.size() || !holds(slot, cycles.get(cycles.size() - 1))) {
      throw new AssertionError(name + " was not in control after a swap at " + time + " s");
    }
  }

  /**
   * Swaps the plugin into a trial, in which it replaces the scenario's own choice.
   *
   * @param whole a run that tells how long the trial lasts
   */
  static void check(Slot slot, Described plugin, Trial trial, Result whole) {
    String name = plugin.describe().name();
    double start = whole.cycles().get(0).time();
    double end = whole.cycles().get(whole.cycles().size() - 1).time();
    for (double moment : MOMENTS) {
      double time = start + moment * (end - start);
      Trial swapping = trial.swapAt(time, plugin).until(record -> record.time() >= time + WATCHED);
      List<CycleRecord> cycles = ThreadWatch.run(name, swapping).cycles();
      Takeover takeover = new Takeover(slot, name, time, cycles);
      if (slot == Slot.ESTIMATOR) {
        takeover.checkEstimate();
      } else {
        takeover.checkProgress();
      }
    }
  }

  private boolean holds(Slot slot, CycleRecord cycle) {
    PluginId active = cycle.active().get(slot);
    return active != null && active.name().equals(name);
  }

  /** By its last answer as a shadow, since the kernel blends those that come after. */
  private void checkEstimate() {
    CycleRecord before = cycles.get(first - 1);
    for (CycleRecord.ShadowOutput shadow : before.shadows()) {
      if (shadow.plugin().name().equals(name)
          && shadow.output() instanceof Estimate own
          && before.estimate().isPresent()) {
        Estimate old = before.estimate().get();
        double apart = own.pose().position().distanceTo(old.pose().position());
        if (apart > SLACK + 3 * (old.positionSigma() + own.positionSigma())) {
          throw broken("is " + rounded(apart) + " m from the estimate that it replaces");
        }
      }
    }
    if (before.estimate().isPresent() && cycles.get(first).estimate().isEmpty()) {
      throw broken("has no estimate");
    }
  }

  private void checkProgress() {
    CycleRecord before = cycles.get(first - 1);
    Progress handed = before.guidance().progress();
    Progress last = handed;
    for (CycleRecord cycle : cycles.subList(first, cycles.size())) {
      last = cycle.guidance().progress();
      if (last.lap() < handed.lap()
          || (last.lap() == handed.lap() && last.along() < handed.along() - SLACK)) {
        throw broken("goes " + rounded(handed.along() - last.along()) + " m back along the route");
      }
    }
    double speed = before.estimate().map(it -> it.velocity().speed()).orElse(0.0);
    if (last.stage() == Progress.Stage.DRIVING
        && last.lap() == handed.lap()
        && last.along() - handed.along() < LEAST_ADVANCE * speed * WATCHED) {
      throw broken("gets only " + rounded(last.along() - handed.along()) + " m further");
    }
  }

  private AssertionError broken(String what) {
    return new AssertionError(
        name + ", taking over at " + rounded(cycles.get(first).time()) + " s, " + what);
  }

  private static String rounded(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
