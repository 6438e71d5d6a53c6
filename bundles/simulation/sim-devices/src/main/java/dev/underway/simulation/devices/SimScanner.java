package dev.underway.simulation.devices;

import dev.underway.api.RefusedException;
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
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A planar scanner, which takes all beams of a reading at one moment. */
@Component
public final class SimScanner implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-scanner")
  public @interface Config {
    @AttributeDefinition(
        description = "From the first beam to the last, in degrees.",
        min = "1",
        max = "360")
    double fieldDeg() default 270;

    @AttributeDefinition(description = "How many beams it has.", min = "2", max = "10000")
    int beams() default 720;

    @AttributeDefinition(
        description = "Each reading is the next of so many sectors, clockwise.",
        min = "1",
        max = "100")
    int sectors() default 1;

    @AttributeDefinition(description = "How far it sees, in m.", min = "0.1")
    double reach() default 10;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimScanner(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-scanner", "A simulated scanner.")
        .configuredBy(Config.class)
        .providing(Kinds.SCAN);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    Random noise = body.chance().stream(device.name() + ".noise");
    int sectors = config.sectors();
    int beams = config.beams() / sectors;
    if (beams < 2 || beams * sectors != config.beams()) {
      throw new RefusedException("beams must be a multiple of sectors, and at least twice that");
    }
    double share = (beams - 1.0) / (config.beams() - 1);
    Fan fan = new Fan(Math.toRadians(config.fieldDeg()) * share, beams);
    AtomicInteger next = new AtomicInteger();
    double reach = config.reach();
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          int sector = next.getAndUpdate(it -> (it + 1) % sectors);
          double aside = ((sectors - 1) / 2.0 - sector) * beams * fan.step();
          double[] ranges =
              fan.cast(
                  sample.pose().advanced(0, aside),
                  world.seenBy(body, sample.pose().position(), sample.time(), reach),
                  reach);
          for (int beam = 0; beam < ranges.length; beam++) {
            if (ranges[beam] < reach) {
              ranges[beam] = Math.max(0, ranges[beam] + device.sigma() * noise.nextGaussian());
            }
          }
          Scan scan = new Scan(fan.first() + aside, fan.step(), 0, reach, Numbers.of(ranges));
          return Measurement.from(
              device, Kinds.SCAN, sample.arrival(), scan.values(), Numbers.NONE);
        });
  }
}
