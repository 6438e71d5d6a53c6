package dev.underway.testkit;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Driver;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.kernel.catalog.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A run of a scenario or a log, as {@code underway run --fast} or {@code underway replay} makes it.
 * Every plugin on the class path is installed. A trial is immutable, and can be run many times.
 *
 * <pre>{@code
 * Result result = Trial.drive("field").with(new MyController()).seed(7).run();
 * assertTrue(result.crossTrackError() < 0.035);
 * }</pre>
 */
public final class Trial {
  private final Recipe recipe;

  private Trial(Recipe recipe) {
    this.recipe = recipe;
  }

  /** Drives a scenario, by its shipped name or its path. */
  public static Trial drive(String scenario) {
    return new Trial(new Recipe(scenario, false));
  }

  /** Replays a log folder. */
  public static Trial replay(Path log) {
    return new Trial(new Recipe(log.toString(), true));
  }

  /**
   * Puts a plugin to work, in place of any of its name on the class path. An estimator, a behavior
   * or a controller takes its slot. A driver gets a device of its own name at the vehicle's centre.
   * A protocol starts if one of its parameters is {@link #set}.
   */
  public Trial with(Described plugin) {
    String name = plugin.describe().name();
    if (plugin instanceof Driver.Plugin driver) {
      return with(driver, new Device(name, name, Mount.CENTRE, 0, 0, 0, Map.of()));
    }
    Trial installed = installing(plugin);
    return Recipe.slotOf(kindOf(plugin)).map(slot -> installed.use(slot, name)).orElse(installed);
  }

  /** Adds a device to the vehicle, or replaces the one of its name, and has a driver run it. */
  public Trial with(Driver.Plugin driver, Device device) {
    Recipe.Attachment attachment = new Recipe.Attachment(device, driver.describe().name());
    return installing(driver).change(it -> it.devices.add(attachment));
  }

  /** Registers the model of a kind of measurement. */
  public Trial withModel(MeasurementModel model) {
    return change(it -> it.models.add(model));
  }

  /** Gives a slot to an installed plugin from the start, as {@code --use} does. */
  public Trial use(Slot slot, String plugin) {
    return change(it -> it.uses.put(slot, plugin));
  }

  /** Has an estimator, a behavior or a controller take over at a time in s, as {@code --swap}. */
  public Trial swapAt(double time, Described plugin) {
    String name = plugin.describe().name();
    Slot slot =
        Recipe.slotOf(kindOf(plugin))
            .orElseThrow(() -> new RefusedException(name + " is of a kind that has no slot"));
    return installing(plugin).change(it -> it.swaps.add(time + ":" + slot + "=" + name));
  }

  /** Sets {@code plugin.parameter} or {@code device.parameter}, as {@code --set} does. */
  public Trial set(String key, Object value) {
    return change(it -> it.parameters.put(key, value.toString()));
  }

  /** The seed of the simulated world and of the plugins. Without this, it is 1. */
  public Trial seed(long seed) {
    return driving("a seed", it -> it.seed = seed);
  }

  /** Drives a route file in place of the scenario's route. */
  public Trial route(Path file) {
    return driving("a route", it -> it.route = Optional.of(file));
  }

  /** Ends the drive after so many s on the vehicle's clock. */
  public Trial duration(double seconds) {
    return driving("a duration", it -> it.duration = OptionalDouble.of(seconds));
  }

  /** Has commands reach the motors so many s late, to the nearest cycle, as over a slow link. */
  public Trial motorDelay(double seconds) {
    if (!(seconds >= 0 && Double.isFinite(seconds))) {
      throw new RefusedException("a delay must be zero or more, not " + seconds);
    }
    return driving("a motor delay", it -> it.motorDelay = seconds);
  }

  /** Drives on the wall clock, for hardware and for drivers that have threads of their own. */
  public Trial inRealTime() {
    return driving("real time", it -> it.realTime = true);
  }

  /** Ends the run once this holds for a cycle. In lockstep, the vehicle waits while it is asked. */
  public Trial until(Predicate<CycleRecord> done) {
    return change(it -> it.done = done);
  }

  /**
   * Runs to the end.
   *
   * @throws RefusedException if a file, a plugin or a parameter is unknown or cannot work
   * @throws AssertionError if a plugin threw, hung or gave a wild value, so that a fallback's good
   *     driving is never taken for its own
   */
  public Result run() {
    Result result = Workbench.run(recipe);
    if (!result.faults().isEmpty()) {
      throw new AssertionError(String.join("; ", result.faults()));
    }
    return result;
  }

  Recipe recipe() {
    return recipe;
  }

  static Kind kindOf(Described plugin) {
    List<Kind> kinds =
        Stream.of(Kind.values()).filter(kind -> kind.service().isInstance(plugin)).toList();
    if (kinds.size() != 1) {
      throw new RefusedException(
          plugin.getClass().getName() + " must implement one Plugin interface, not " + kinds);
    }
    return kinds.get(0);
  }

  private Trial installing(Described plugin) {
    return change(it -> it.plugins.put(plugin.describe().name(), plugin));
  }

  private Trial driving(String what, Consumer<Recipe> change) {
    if (recipe.isLog) {
      throw new RefusedException("a replay cannot be given " + what);
    }
    return change(change);
  }

  Trial change(Consumer<Recipe> change) {
    Recipe changed = recipe.copy();
    change.accept(changed);
    return new Trial(changed);
  }
}
