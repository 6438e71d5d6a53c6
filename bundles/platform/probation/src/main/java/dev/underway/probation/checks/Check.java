package dev.underway.probation.checks;

import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Slot;
import java.util.List;
import java.util.Optional;

/** Looks for one kind of fault. A finding is a phrase that follows the change's name. */
public interface Check {
  /** Sees a cycle before the change: the old plugin drives, and a new one may be its shadow. */
  void watch(Moment moment);

  /** What the shadow has done wrong, once the watching is over. */
  default Optional<String> objection() {
    return Optional.empty();
  }

  /** Sees a cycle with the change in control, and says what is wrong, if anything. */
  default Optional<String> judge(Moment moment) {
    return Optional.empty();
  }

  /** The checks of a new plugin. Those that name a cause come before those that name an effect. */
  static List<Check> ofPlugin(Operations vehicle, Slot slot) {
    Yardstick yardstick = Yardstick.of(vehicle);
    Check own =
        switch (slot) {
          case ESTIMATOR -> new Agreement(yardstick, vehicle.site());
          case BEHAVIOR -> new RouteKeeping(yardstick, () -> vehicle.status().mission());
          case CONTROLLER -> new Steering(yardstick);
        };
    return withDriving(own, yardstick);
  }

  /** The checks of new parameters, which may bear on any slot. */
  static List<Check> ofParameters(Operations vehicle) {
    Yardstick yardstick = Yardstick.of(vehicle);
    return withDriving(new Agreement(yardstick, vehicle.site()), yardstick);
  }

  private static List<Check> withDriving(Check own, Yardstick yardstick) {
    return List.of(
        new Overruns(yardstick),
        own,
        new Weaving(yardstick),
        new Tracking(yardstick),
        new Headway(yardstick));
  }
}
