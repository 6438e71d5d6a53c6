package dev.underway.kernel.cycle;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Behavior;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Described;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.Guard;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Run;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import dev.underway.kernel.catalog.Schema;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.osgi.framework.Version;

/** A kernel with no OSGi: plugins made of lambdas, and a guard that lets everything through. */
final class Bench implements AutoCloseable {
  static final double PERIOD = 0.05;
  static final Device SENSOR = new Device("sensor", "test", Mount.CENTRE, 0, 0, 0, Map.of());

  final Catalog catalog = new Catalog();
  final List<CycleRecord> records = new ArrayList<>();
  final Map<Slot, List<Setting>> plugins = new EnumMap<>(Slot.class);
  final Map<String, Setting> parameters = new HashMap<>();
  final Map<String, Setting> drivers = new HashMap<>();
  final List<VehicleSetup.PlannedSwap> swaps = new ArrayList<>();
  Pace pace = new Pace.Lockstep(PERIOD);
  Run run;
  Operations vehicle;

  /** Each slot starts with a sound plugin, and the estimator and the controller have a spare. */
  Bench() {
    estimator("locate", () -> cycle -> at(cycle, 0));
    estimator("spare-locate", () -> cycle -> at(cycle, 0));
    behavior(Description.of("go", "").usingReferences(Reference.Kind.VELOCITY), Bench::goOn);
    controller("steer", () -> (cycle, estimate, reference) -> new Command.Velocity(1, 0));
    controller("spare-steer", () -> (cycle, estimate, reference) -> new Command.Velocity(1, 0));
    choose(Slot.ESTIMATOR, "locate", "spare-locate");
    choose(Slot.BEHAVIOR, "go");
    choose(Slot.CONTROLLER, "steer", "spare-steer");
  }

  /** An estimate of a vehicle that drives east at 1 m/s, {@code y} m north of the origin. */
  static Optional<Estimate> at(Cycle cycle, double y) {
    return Optional.of(
        Estimate.of(cycle.time(), Pose.of(cycle.time(), y, 0), new Twist(1, 0), 0.01, 0.01));
  }

  static Guidance goOn(Cycle cycle, Estimate estimate) {
    return new Guidance(
        new Reference.Velocity(new Twist(1, 0)),
        new Progress(Progress.Stage.DRIVING, 0, cycle.progress().along() + 1));
  }

  static Description follower(String name) {
    return Description.of(name, "").usingReferences(Reference.Kind.VELOCITY);
  }

  Installed estimator(String name, Supplier<Estimator> maker) {
    return install(Kind.ESTIMATOR, Description.of(name, ""), "1.0.0", context -> maker.get());
  }

  Installed behavior(Description description, Behavior behavior) {
    return install(Kind.BEHAVIOR, description, "1.0.0", context -> behavior);
  }

  Installed controller(String name, Supplier<Controller> maker) {
    return install(Kind.CONTROLLER, follower(name), "1.0.0", context -> maker.get());
  }

  Installed driver(Description description, Function<DriverContext, Driver> maker) {
    drivers.put(SENSOR.name(), Setting.of(description.name()));
    return install(Kind.DRIVER, description, "1.0.0", it -> maker.apply((DriverContext) it));
  }

  Installed install(
      Kind kind, Description description, String version, Function<Context, ?> maker) {
    Object service =
        java.lang.reflect.Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {kind.service()},
            (proxy, method, arguments) ->
                arguments == null ? description : maker.apply((Context) arguments[0]));
    Installed plugin = new Installed(kind, (Described) service, new Version(version), Schema::of);
    catalog.add(plugin);
    return plugin;
  }

  void choose(Slot slot, String... names) {
    plugins.put(slot, Stream.of(names).map(Setting::of).toList());
  }

  Bench start() {
    Vehicle machine =
        new Vehicle(
            "test",
            new Kinematics.Differential(0.3, true),
            new Limits(2, 2, 2, 3, 4),
            Polygon.rectangle(1, 1),
            drivers.isEmpty() ? List.of() : List.of(SENSOR));
    VehicleSetup setup =
        new VehicleSetup(
            machine,
            Site.UNKNOWN,
            drivers,
            plugins,
            parameters,
            swaps,
            Optional.empty(),
            Optional.empty(),
            VehicleSetup.Departure.AUTO);
    Platform platform =
        new Platform(catalog, new OpenGuard(), Schema.EMPTY, Schema.of(KernelConfig.class));
    run = new Loop(platform, List.of(setup), pace, 1, () -> {});
    vehicle = run.vehicles().get(0);
    return this;
  }

  Bench cycles(int count) {
    int end = records.size() + count;
    run.until(record -> records.add(record) && records.size() == end);
    return this;
  }

  CycleRecord last() {
    return records.get(records.size() - 1);
  }

  String active(Slot slot) {
    return Optional.ofNullable(last().active().get(slot)).map(PluginId::name).orElse("none");
  }

  List<String> news() {
    return records.stream().flatMap(it -> it.events().stream()).map(Event::message).toList();
  }

  PluginStatus statusOf(String name) {
    return vehicle.plugins().stream()
        .filter(it -> it.id().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static String refusal(CompletableFuture<Void> request) {
    return request
        .handle((done, refused) -> refused == null ? "granted" : refused.getMessage())
        .getNow("pending");
  }

  @Override
  public void close() {
    if (run != null) {
      run.close();
    }
  }

  private static final class OpenGuard implements Guard, Guard.Provider {
    private boolean stopped;

    @Override
    public Description describe() {
      return Description.of("guard", "");
    }

    @Override
    public Guard create(Context context, VehicleSetup.Departure departure) {
      return this;
    }

    @Override
    public Verdict review(Cycle cycle, Situation situation) {
      return new Verdict(
          stopped ? Command.STOP : situation.requested(), mode(), "", Optional.empty());
    }

    @Override
    public Mode mode() {
      return Mode.AUTO;
    }

    @Override
    public void enter(Mode mode) {}

    @Override
    public void stop(String reason) {
      stopped = true;
    }

    @Override
    public void release() {}

    @Override
    public void drive(Twist motion, double time) {}

    @Override
    public void heartbeat(double time) {}
  }
}
