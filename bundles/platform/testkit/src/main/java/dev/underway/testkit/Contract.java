package dev.underway.testkit;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Measurement;
import dev.underway.kernel.catalog.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * What every plugin must do, whatever it is for.
 *
 * <ul>
 *   <li>It never throws or hangs, and its outputs are finite and within reason.
 *   <li>In lockstep, a second run gives the same bits.
 *   <li>An estimator, a behavior or a controller takes over from another in the middle of a run.
 *   <li>A driver reports its health, and publishes only the kinds that it declares.
 *   <li>It can be made again once it is closed, and leaves no thread behind.
 * </ul>
 */
public final class Contract {
  private Contract() {}

  /** Checks a plugin on the scenario {@code field}. */
  public static void check(Described plugin) {
    check(plugin, Trial.drive("field"));
  }

  /**
   * Checks a plugin on a trial that suits it. A protocol needs one of its parameters set there.
   *
   * @throws AssertionError that says what the plugin breaks
   */
  public static void check(Described plugin, Trial trial) {
    Description description = plugin.describe();
    Kind kind = Trial.kindOf(plugin);
    boolean hasDevice =
        trial.recipe().devices.stream().anyMatch(it -> it.driver().equals(description.name()));
    Trial working =
        hasDevice
            ? trial.change(it -> it.plugins.put(description.name(), plugin))
            : trial.with(plugin);
    Result result = checkAtWork(kind, description, working);
    Recipe.slotOf(kind).ifPresent(slot -> Takeover.check(slot, plugin, trial, result));
  }

  /** Checks all but the handover, on a trial that already uses the plugin. */
  static Result checkAtWork(Kind kind, Description plugin, Trial trial) {
    String name = plugin.name();
    if (kind == Kind.PROTOCOL
        && trial.recipe().parameters.keySet().stream().noneMatch(it -> it.startsWith(name + "."))) {
      throw new AssertionError(name + " never starts: set one of its parameters in the trial");
    }
    Result first = ThreadWatch.run(name, trial);
    Result second = ThreadWatch.run(name, trial);
    if (!trial.recipe().realTime) {
      checkSame(name, first.cycles(), second.cycles());
    }
    if (kind == Kind.DRIVER) {
      checkDevices(plugin, second);
    }
    return first;
  }

  private static void checkSame(String name, List<CycleRecord> first, List<CycleRecord> second) {
    for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
      if (i >= first.size() || i >= second.size() || !first.get(i).equals(second.get(i))) {
        throw new AssertionError(
            ("%s is not repeatable: a second run differs from cycle %d on. Keep state in the"
                    + " instance, take time from the cycle and randomness from the context, and"
                    + " check a driver that has threads inRealTime()")
                .formatted(name, i));
      }
    }
  }

  private static void checkDevices(Description driver, Result result) {
    List<String> devices = new ArrayList<>();
    for (Status.DeviceStatus status : result.devices()) {
      if (status.driver().equals(driver.name())) {
        devices.add(status.device().name());
        if (status.health().equals(Health.connecting(""))) {
          throw new AssertionError(driver.name() + " never reports its device's health");
        }
      }
    }
    if (devices.isEmpty()) {
      throw new AssertionError(driver.name() + " runs no device in this trial");
    }
    for (CycleRecord cycle : result.cycles()) {
      for (Measurement it : cycle.measurements()) {
        if (devices.contains(it.sensor()) && !driver.provides().contains(it.kind())) {
          throw new AssertionError(
              "%s publishes '%s', which its description does not name in providing"
                  .formatted(driver.name(), it.kind()));
        }
      }
    }
  }
}
