package dev.underway.drivers.serial;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.lang.annotation.Annotation;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** A protocol in the shape of a device, so that it can {@link Serial#open} a port. */
public final class ProtocolDevice implements DriverContext {
  private final String name;
  private final ProtocolContext protocol;
  private final Consumer<Health> changes;
  private volatile Health health = Health.ONLINE;

  /**
   * Wraps a protocol's context.
   *
   * @param changes is told when the port fails, and when it works again
   */
  public ProtocolDevice(String name, ProtocolContext protocol, Consumer<Health> changes) {
    this.name = name;
    this.protocol = protocol;
    this.changes = changes;
  }

  @Override
  public Device device() {
    return new Device(name, "radio", Mount.CENTRE, 0, 0, 0, Map.of());
  }

  @Override
  public double now() {
    return protocol.operations().status().last().map(CycleRecord::time).orElse(0.0);
  }

  @Override
  public void report(Health next) {
    if (next.state() != Health.State.CONNECTING && !next.equals(health)) {
      health = next;
      changes.accept(next);
    }
  }

  @Override
  public void publish(Measurement measurement) {
    throw new UnsupportedOperationException("a protocol measures nothing");
  }

  @Override
  public Vehicle vehicle() {
    return protocol.vehicle();
  }

  @Override
  public Site site() {
    return protocol.site();
  }

  @Override
  public double period() {
    return protocol.period();
  }

  @Override
  public RandomGenerator random() {
    return protocol.random();
  }

  @Override
  public <C extends Annotation> C parameters(Class<C> type) {
    return protocol.parameters(type);
  }
}
