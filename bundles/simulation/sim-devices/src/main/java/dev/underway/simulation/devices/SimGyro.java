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

/** Publishes the turn rate, with a bias and the device's noise. */
@Component
public final class SimGyro implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-gyro")
  public @interface Config {
    @AttributeDefinition(
        description = "The bias is up to this many degrees per s, by seed.",
        min = "0")
    double biasDeg() default 0;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimGyro(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-gyro", "A simulated gyro.")
        .configuredBy(Config.class)
        .providing(Kinds.TURN_RATE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    Random noise = body.chance().stream(device.name() + ".noise");
    double bias =
        Math.toRadians(config.biasDeg()) * body.chance().drawn(device.name() + ".bias", -1, 1);
    Numbers variance = Numbers.of(device.sigma() * device.sigma());
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          double rate =
              sample.truth().motion().turnRate() + bias + device.sigma() * noise.nextGaussian();
          return Measurement.from(
              device, Kinds.TURN_RATE, sample.arrival(), Numbers.of(rate), variance);
        });
  }
}
