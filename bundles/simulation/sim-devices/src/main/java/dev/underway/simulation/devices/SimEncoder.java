package dev.underway.simulation.devices;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.World;
import java.util.Random;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Publishes the speed of the wheels on the side that it is mounted on, or the mean of both sides if
 * it is in the middle. It knows nothing of their slip.
 */
@Component
public final class SimEncoder implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-encoder")
  public @interface Config {
    @AttributeDefinition(
        description = "Its scale is off by up to this share, by seed.",
        min = "0",
        max = "0.5")
    double scaleError() default 0;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimEncoder(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-encoder", "A simulated wheel encoder or tachometer.")
        .configuredBy(Config.class)
        .providing(Kinds.WHEEL_SPEED);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);

    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    return sensor(context, body, outage, config.scaleError());
  }

  /** The encoder alone, for a device that has one built in. */
  static Driver sensor(DriverContext context, Body body, Outage outage, double scaleError) {
    Device device = context.device();
    Random noise = body.chance().stream(device.name() + ".noise");
    double scale = 1 + scaleError * body.chance().drawn(device.name() + ".scale", -1, 1);
    double leftShare = (1 + Math.signum(device.mount().y())) / 2;
    Numbers variance = Numbers.of(device.sigma() * device.sigma());
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          double speed =
              leftShare * sample.truth().left() + (1 - leftShare) * sample.truth().right();
          // A wheel that stands gives no edges, and so no noise.
          double error = device.sigma() * noise.nextGaussian();
          Numbers value = Numbers.of(speed == 0 ? 0 : scale * speed + error);
          return Measurement.from(device, Kinds.WHEEL_SPEED, sample.arrival(), value, variance);
        });
  }
}
