package dev.underway.testkit;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Driver;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.experiment.Experiments;
import dev.underway.guard.GuardProvider;
import dev.underway.kernel.Guard;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.ContainedModel;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import dev.underway.kernel.catalog.Schema;
import dev.underway.kernel.cycle.KernelConfig;
import dev.underway.kernel.cycle.Loop;
import dev.underway.kernel.cycle.Platform;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import dev.underway.tools.runner.Jobs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Version;

/** Has the command line's own runner carry out a recipe, so that the two score alike. */
final class Workbench {
  private static final Version VERSION = new Version(1, 0, 0);

  private final Recipe recipe;
  private final Services services;
  private final List<CycleRecord> cycles = Collections.synchronizedList(new ArrayList<>());
  private final List<Operations> vehicles = new CopyOnWriteArrayList<>();
  private final Runner runner;
  private volatile @Nullable Throwable thrownByTest;

  private Workbench(Recipe recipe, Services services, Scratch scratch) {
    this.recipe = recipe;
    this.services = services;
    runner = new Jobs(this::prepare, new Experiments(), services.context(scratch.distribution()));
  }

  static Result run(Recipe recipe) {
    try (Scratch scratch = new Scratch();
        Services services = new Services()) {
      return new Workbench(recipe, services, scratch).run(scratch.out());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Result run(Path out) throws IOException {
    StringWriter story = new StringWriter();
    Terminal terminal = new Terminal(new PrintWriter(story), new PrintWriter(story), false);
    Outcome outcome =
        recipe.isLog
            ? runner.replay(Path.of(recipe.source), recipe.choices(), Optional.of(out), terminal)
            : runner.run(recipe.options(out), terminal);
    if (outcome == Outcome.BAD_INPUT) {
      throw new RefusedException(story.toString().strip().replaceFirst("(?m)^underway: ", ""));
    }
    if (thrownByTest != null) {
      throw new AssertionError("the trial's until threw " + thrownByTest, thrownByTest);
    }
    return new Result(out, cycles, vehicles.get(0).status().devices(), story.toString());
  }

  /** The runner calls this once it has offered the world or the log. */
  private Run prepare(List<VehicleSetup> setups, Pace pace, long seed) {
    Guard.Provider guards = new GuardProvider();
    Schema guardSchema = guards.describe().config().map(Descriptors::schema).orElse(Schema.EMPTY);
    Platform platform =
        new Platform(catalog(), guards, guardSchema, Descriptors.schema(KernelConfig.class));
    // A simulation waits for its plugins even in real time, so that a busy machine fails no test.
    boolean paced = recipe.realTime && services.isSimulating();
    List<VehicleSetup> equipped = setups.stream().map(recipe::equip).toList();
    Run run =
        new Loop(
            platform, equipped, paced ? new Pace.Lockstep(pace.period()) : pace, seed, () -> {});
    vehicles.addAll(run.vehicles());
    // Closing the run ends the subscription.
    var unused =
        vehicles
            .get(0)
            .observe(
                record -> {
                  see(record);
                  LockSupport.parkNanos(paced ? (long) (pace.period() * 1e9) : 0);
                });
    return run;
  }

  private Catalog catalog() {
    Map<String, Described> plugins = new LinkedHashMap<>();
    services.plugins().forEach(plugin -> plugins.put(plugin.describe().name(), plugin));
    plugins.putAll(recipe.plugins);
    Catalog catalog = new Catalog();
    for (Described plugin : plugins.values()) {
      Kind kind = Trial.kindOf(plugin);
      Described service =
          plugin instanceof Driver.Plugin driver && recipe.motorDelay > 0
              ? new SlowLink(driver, recipe.motorDelay)
              : plugin;
      catalog.add(new Installed(kind, service, VERSION, Descriptors::schema));
    }
    Stream.concat(services.all(MeasurementModel.class).stream(), recipe.models.stream())
        .forEach(model -> catalog.add(new ContainedModel(model, "testkit")));
    return catalog;
  }

  private void see(CycleRecord record) {
    cycles.add(record);
    try {
      if (thrownByTest == null && recipe.done.test(record)) {
        runner.interrupt();
      }
    } catch (RuntimeException | AssertionError thrown) {
      thrownByTest = thrown;
      runner.interrupt();
    }
  }
}
