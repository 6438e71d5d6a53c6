package dev.underway.probation.trial;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Described;
import dev.underway.behaviors.route.RoutePlugin;
import dev.underway.controllers.helmsman.Helmsman;
import dev.underway.controllers.purepursuit.PurePursuit;
import dev.underway.estimators.deadreckoning.DeadReckoningPlugin;
import dev.underway.estimators.ekf.EkfPlugin;
import dev.underway.guard.GuardConfig;
import dev.underway.guard.GuardProvider;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import dev.underway.kernel.catalog.Schema;
import dev.underway.kernel.cycle.KernelConfig;
import dev.underway.kernel.cycle.Loop;
import dev.underway.kernel.cycle.Platform;
import dev.underway.scenario.Job;
import dev.underway.scenario.Scenario;
import dev.underway.scenario.Scenarios;
import dev.underway.simulation.devices.SimCompass;
import dev.underway.simulation.devices.SimGnss;
import dev.underway.simulation.devices.SimMotor;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.World;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** The shipped {@code field} scenario in lockstep, on the real kernel, guard and plugins. */
final class Field implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("underway.root", "."));

  /** How many seeds the sweeps take. {@code -Dprobation.seeds=N} gives the documented figures. */
  static int seeds(int usual) {
    return Integer.getInteger("probation.seeds", usual);
  }

  private static final Scenario SCENARIO =
      new Scenarios(ROOT.resolve("run/scenarios"), warning -> {}).load("field", Job.AS_WRITTEN);

  final Examiner probation = new Examiner();
  final List<String> progress = new CopyOnWriteArrayList<>();
  final List<Event> events = new ArrayList<>();
  final Operations vehicle;

  /** Where the vehicle has truly been. Only the tests see it. */
  final List<Point> trail = new ArrayList<>();

  private final Catalog catalog = new Catalog();
  private final Body body;
  private final Loop loop;

  Field(long seed) {
    this(seed, Map.of());
  }

  Field(long seed, Map<String, String> parameters) {
    World world = new World(seed);
    VehicleSetup setup = SCENARIO.setup();
    Scenario.Simulation simulation = SCENARIO.simulation().orElseThrow();
    body = simulation.place(setup.vehicle(), world);
    Stream.of(new SimGnss(world), new SimCompass(world), new SimMotor(world))
        .forEach(it -> install(it, 1));
    Stream.of(new EkfPlugin(), new DeadReckoningPlugin(), new RoutePlugin())
        .forEach(it -> install(it, 1));
    Stream.of(new Helmsman(), new PurePursuit()).forEach(it -> install(it, 1));
    Platform platform =
        new Platform(
            catalog,
            new GuardProvider(),
            Schema.of(GuardConfig.class),
            Schema.of(KernelConfig.class));
    Pace pace = new Pace.Lockstep(SCENARIO.period());
    loop = new Loop(platform, List.of(with(setup, parameters)), pace, seed, () -> {});
    vehicle = loop.vehicles().get(0);
  }

  Installed install(Described plugin, int major) {
    Kind kind =
        Stream.of(Kind.values())
            .filter(it -> it.service().isInstance(plugin))
            .findAny()
            .orElseThrow();
    Installed installed = new Installed(kind, plugin, new Version(major, 0, 0), Schema::of);
    catalog.add(installed);
    return installed;
  }

  CompletableFuture<Void> tryPlugin(Slot slot, String plugin) {
    return probation.tryPlugin(vehicle, slot, plugin, progress::add);
  }

  /** Installs a plugin with a version of its own, and tries it. */
  CompletableFuture<Void> deploy(Described plugin) {
    Installed installed = install(plugin, catalog.plugins().size());
    return tryPlugin(Slot.named(installed.kind().toString()), installed.id().toString());
  }

  CompletableFuture<Void> tryParameters(Map<String, String> values) {
    return probation.tryParameters(vehicle, values, progress::add);
  }

  void runTo(double time) {
    run(record -> record.time() >= time - 1e-9);
  }

  /** Drives until a trial is over, and gives the reason for its refusal, or "passed". */
  String outcomeOf(CompletableFuture<Void> trial) {
    double deadline = time() + 30;
    if (!trial.isDone()) {
      run(record -> trial.isDone() || record.time() > deadline);
    }
    try {
      assertThat(trial).isDone();
      trial.join();
      return "passed";
    } catch (CompletionException refused) {
      assertThat(refused).hasCauseInstanceOf(RefusedException.class);
      return Requests.reason(refused);
    }
  }

  /** Drives on, and says whether the route was finished. */
  boolean finish() {
    run(record -> Idleness.hasFinished(record) || record.time() > 150);
    return vehicle.status().last().filter(Idleness::hasFinished).isPresent();
  }

  double time() {
    return vehicle.status().last().map(CycleRecord::time).orElse(0.0);
  }

  Status.SlotStatus seat(Slot slot) {
    return requireNonNull(vehicle.status().slots().get(slot));
  }

  String active(Slot slot) {
    return seat(slot).active().map(PluginId::toString).orElse("none");
  }

  String parameter(String key) {
    return requireNonNull(Requests.valuesOf(vehicle, Set.of(key)).get(key));
  }

  @Override
  public void close() {
    loop.close();
  }

  private void run(Predicate<CycleRecord> done) {
    loop.until(
        record -> {
          events.addAll(record.events());
          body.at(record.time()).ifPresent(truth -> trail.add(truth.pose().position()));
          return done.test(record);
        });
  }

  private static VehicleSetup with(VehicleSetup setup, Map<String, String> values) {
    Map<String, Setting> parameters = new HashMap<>(setup.parameters());
    values.forEach((key, value) -> parameters.put(key, Setting.of(value)));
    return new VehicleSetup(
        setup.vehicle(),
        setup.site(),
        setup.drivers(),
        setup.plugins(),
        parameters,
        setup.swaps(),
        setup.mission(),
        setup.start(),
        setup.departure());
  }
}
