package dev.underway.experiment;

import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import java.util.Optional;

/** Watches for driving that is no fault to the kernel, but too bad to go on with. */
final class Marshal {
  /**
   * In m. The watch starts within half of this, so an operator's detour is not blamed on an arm.
   */
  private static final int FURTHEST_ASTRAY = 2;

  /** In s of being free to drive. */
  private static final int LONGEST_STALL = 30;

  private static final double HEADWAY = 0.01;

  private final Slot slot;
  private final Gauge gauge;
  private final boolean mayDetour;
  private boolean onRoute;
  private double furthest;
  private double lastHeadway;

  Marshal(Slot slot, Gauge gauge, boolean mayDetour) {
    this.slot = slot;
    this.gauge = gauge;
    this.mayDetour = mayDetour;
  }

  /** What the plugin in control has done wrong, as a phrase that follows its name. */
  Optional<String> objection(CycleRecord record) {
    double astray =
        record.estimate().map(it -> gauge.astray(it.pose().position(), record)).orElse(Double.NaN);
    onRoute = record.mode() == Mode.AUTO && (onRoute || astray < FURTHEST_ASTRAY / 2.0);
    double odometer = gauge.odometer(record);
    if (!onRoute
        || !record.restraint().isEmpty()
        || odometer > furthest + HEADWAY
        || isDetour(record)) {
      furthest = odometer;
      lastHeadway = record.time();
    }
    // A behavior may leave the route on purpose, and an estimator may correct the pose.
    if (onRoute && slot == Slot.CONTROLLER && astray > FURTHEST_ASTRAY) {
      return Optional.of("strayed " + FURTHEST_ASTRAY + " m from the route");
    }
    return record.time() - lastHeadway > LONGEST_STALL
        ? Optional.of("made no progress for " + LONGEST_STALL + " s")
        : Optional.empty();
  }

  /** The way to a goal may lead away from it for long. */
  private boolean isDetour(CycleRecord record) {
    return mayDetour && gauge.isDriving(record);
  }
}
