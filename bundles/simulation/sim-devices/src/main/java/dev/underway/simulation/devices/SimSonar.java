package dev.underway.simulation.devices;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Device;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Fan;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.World;
import java.util.Arrays;
import java.util.Random;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Tells the distance to the nearest thing within a cone, but not where in the cone that is. */
@Component
public final class SimSonar implements Driver.Plugin {
  private static final int RAYS = 61;

  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-sonar")
  public @interface Config {
    @AttributeDefinition(description = "Anything nearer reads as this, in m.", min = "0.001")
    double nearest() default 0.02;

    @AttributeDefinition(description = "How far it hears, in m.", min = "0.1")
    double reach() default 4;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimSonar(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-sonar", "A simulated sonar.")
        .configuredBy(Config.class)
        .providing(Kinds.PROXIMITY);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    Random noise = body.chance().stream(device.name() + ".noise");
    Fan fan = new Fan(Scan.coneOf(device), RAYS);
    double reach = config.reach();
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          double range =
              Arrays.stream(
                      fan.cast(
                          sample.pose(),
                          world.seenBy(body, sample.pose().position(), sample.time(), reach),
                          reach))
                  .min()
                  .orElseThrow();
          double heard = range < reach ? range + device.sigma() * noise.nextGaussian() : reach;
          Numbers values = Numbers.of(Math.max(config.nearest(), Math.min(heard, reach)), reach);
          return Measurement.from(device, Kinds.PROXIMITY, sample.arrival(), values, Numbers.NONE);
        });
  }
}
