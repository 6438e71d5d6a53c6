package dev.underway.simulation.devices;

import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Receiver;
import dev.underway.simulation.world.World;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Publishes the antenna's position, at the device's rate and with its noise and latency. */
@Component
public final class SimGnss implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-gnss")
  public @interface Config {
    @AttributeDefinition(
        description = "For how long its errors stay alike, in s. Zero makes them independent.",
        min = "0")
    double correlationTime() default 0;

    @AttributeDefinition(description = "When the receiver falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimGnss(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-gnss", "A simulated satellite receiver.")
        .configuredBy(Config.class)
        .providing(Kinds.POSITION);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Receiver receiver = new Receiver(body, device, config.correlationTime());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    double variance = device.sigma() * device.sigma();
    Numbers variances = Numbers.of(variance, variance);
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          Point fix = receiver.fix(sample);
          return Measurement.from(
              device, Kinds.POSITION, sample.arrival(), Numbers.of(fix.x(), fix.y()), variances);
        });
  }
}
