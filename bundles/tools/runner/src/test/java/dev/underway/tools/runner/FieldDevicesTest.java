package dev.underway.tools.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.scenario.Job;
import dev.underway.scenario.Overrides;
import dev.underway.scenario.Scenario;
import dev.underway.scenario.Scenarios;
import dev.underway.simulation.devices.SimCompass;
import dev.underway.simulation.devices.SimGnss;
import dev.underway.simulation.devices.SimMotor;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.World;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The shipped field's files, world and drivers together, driven open loop on a left turn. */
class FieldDevicesTest {
  private final Scenario field =
      new Scenarios(Path.of(System.getProperty("underway.root"), "run/scenarios"), warning -> {})
          .load("field", Job.AS_WRITTEN);
  private final List<Measurement> published = new ArrayList<>();
  private final List<Health> reports = new ArrayList<>();

  private Body drive(long seed, String... set) {
    VehicleSetup setup = new Overrides(List.of(), List.of(), List.of(set)).applyTo(field.setup());
    World world = new World(seed);
    Body body =
        world.place(
            "altar",
            setup.vehicle().footprint(),
            field.simulation().orElseThrow().physics(),
            Pose.ORIGIN);
    List<Driver> drivers =
        List.of(
            new SimGnss(world).create(context(setup, "gnss")),
            new SimCompass(world).create(context(setup, "compass")),
            new SimMotor(world).create(context(setup, "left")),
            new SimMotor(world).create(context(setup, "right")));
    published.clear();
    for (int cycle = 0; cycle <= 600; cycle++) {
      double time = cycle * field.period();
      drivers.forEach(driver -> driver.poll(time));
      drivers.forEach(driver -> driver.act(new Command.Velocity(1.3, 1)));
    }
    return body;
  }

  private DriverContext context(VehicleSetup setup, String device) {
    return proxy(
        DriverContext.class,
        (self, method, args) ->
            switch (method.getName()) {
              case "vehicle" -> setup.vehicle();
              case "device" -> setup.vehicle().device(device).orElseThrow();
              case "publish" -> published.add((Measurement) args[0]);
              case "report" -> reports.add((Health) args[0]);
              default -> proxy((Class<?>) args[0], (s, key, a) -> parameter(setup, device, key));
            });
  }

  private static Object parameter(VehicleSetup setup, String device, Method element) {
    String name = element.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    Setting setting = setup.parameters().get(device + "." + name);
    return setting == null ? element.getDefaultValue() : Double.valueOf(setting.value());
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private Stream<Measurement> of(String kind) {
    return published.stream().filter(it -> it.kind().equals(kind));
  }

  private static Pose mountAt(Body body, Measurement measurement) {
    return measurement.mount().on(body.at(measurement.time()).orElseThrow().pose());
  }

  @Test
  void fixesAreOfTheAntennaAtTheirOwnTime() {
    Body body = drive(1);
    assertThat(of(Kinds.POSITION))
        .hasSize(600)
        .allMatch(
            it ->
                new Point(it.value(0), it.value(1)).distanceTo(mountAt(body, it).position())
                    < 0.05);
    assertThat(body.at(30).orElseThrow().left()).isCloseTo(1.3 - 0.34, within(1e-9));
    assertThat(body.at(30).orElseThrow().right()).isCloseTo(1.3 + 0.34, within(1e-9));
  }

  @Test
  void noDegaussedHeadingGetsThroughOnAnySeed() {
    for (int seed = 1; seed <= 20; seed++) {
      Body body = drive(seed);
      var errors =
          of(Kinds.HEADING)
              .mapToDouble(
                  it -> new Rotation(it.value(0)).minus(mountAt(body, it).heading()).degrees())
              .summaryStatistics();
      assertThat(errors.getCount()).isGreaterThan(500);
      assertThat(errors.getAverage()).isBetween(-4.1, 4.1);
      assertThat(errors.getMax() - errors.getMin()).isBetween(2.0, 4.5);
    }
  }

  @Test
  void theSameSeedGivesTheSameBits() {
    drive(7);
    List<Measurement> first = List.copyOf(published);
    drive(7);
    assertThat(published).isEqualTo(first);
    drive(8);
    assertThat(published).isNotEqualTo(first);
  }

  @Test
  void anOutageSilencesADeviceAndIsReported() {
    Body body =
        drive(
            1,
            "gnss.outage_start=10",
            "gnss.outage_duration=5",
            "left.outage_start=20",
            "left.outage_duration=99");
    assertThat(of(Kinds.POSITION)).hasSize(500);
    assertThat(reports).containsSubsequence(Health.offline("simulated outage"), Health.ONLINE);
    assertThat(body.at(21).orElseThrow().left()).isZero();
  }
}
