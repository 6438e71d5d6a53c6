package dev.underway.drivers.serial.testkit;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** A driver's context that keeps what the driver says. Its vehicle is skid-steered, unless set. */
public final class FakeContext implements DriverContext {
  private final Device device;
  private final DoubleSupplier clock;
  private final Map<String, Object> parameters = new TreeMap<>();
  private final List<Measurement> published = new CopyOnWriteArrayList<>();
  private final RandomGenerator random = new SplittableRandom(1);
  private Vehicle vehicle;
  private Site site = Site.UNKNOWN;
  private volatile Health health = Health.connecting("");

  /** With a clock in s. */
  public FakeContext(Device device, DoubleSupplier clock) {
    this.device = device;
    this.clock = clock;
    Polygon footprint =
        new Polygon(List.of(new Point(0.5, 0), new Point(-0.5, 0.4), new Point(-0.5, -0.4)));
    vehicle =
        new Vehicle(
            "bench",
            new Kinematics.Differential(0.34, true),
            new Limits(2.59, 2.12, 2.73, 10, 10),
            footprint,
            List.of(device));
  }

  /** A device in the vehicle's centre, of which nothing more is stated. */
  public static Device device(String name, String type) {
    return new Device(name, type, Mount.CENTRE, 0, 0, 0, Map.of());
  }

  @Override
  public Device device() {
    return device;
  }

  /** Sets a parameter by the name of its element, to a value of that element's type. */
  public FakeContext set(String element, Object value) {
    parameters.put(element, value);
    return this;
  }

  public FakeContext on(Vehicle newVehicle) {
    vehicle = newVehicle;
    return this;
  }

  public FakeContext at(Site newSite) {
    site = newSite;
    return this;
  }

  public List<Measurement> published() {
    return List.copyOf(published);
  }

  public List<Measurement> published(String kind) {
    return published.stream().filter(it -> it.kind().equals(kind)).toList();
  }

  /** The last that was reported. */
  public Health health() {
    return health;
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    List<String> known = Stream.of(type.getDeclaredMethods()).map(it -> it.getName()).toList();
    for (String name : parameters.keySet()) {
      if (!known.contains(name)) {
        throw RefusedException.unknown("element", name, known);
      }
    }
    Map<String, Object> values = new TreeMap<>(parameters);
    values.put("annotationType", type);
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                values.getOrDefault(method.getName(), method.getDefaultValue())));
  }

  @Override
  public double now() {
    return clock.getAsDouble();
  }

  @Override
  public void publish(Measurement measurement) {
    published.add(measurement);
  }

  @Override
  public void report(Health newHealth) {
    health = newHealth;
  }

  @Override
  public Vehicle vehicle() {
    return vehicle;
  }

  @Override
  public Site site() {
    return site;
  }

  @Override
  public double period() {
    return 0.05;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }
}
