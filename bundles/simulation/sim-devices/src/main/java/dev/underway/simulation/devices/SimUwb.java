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
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.UwbTag;
import dev.underway.simulation.world.World;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Ranges to the site's anchors in turn, one at each beat of the device's rate. */
@Component
public final class SimUwb implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-uwb")
  public @interface Config {
    @AttributeDefinition(description = "How far it ranges, in m.", min = "0")
    double reach() default 40;

    @AttributeDefinition(
        description = "The share of ranges that are too long.",
        min = "0",
        max = "1")
    double longShare() default 0;

    @AttributeDefinition(description = "Those are too long by at least this, in m.", min = "0")
    double leastDetour() default 0.3;

    @AttributeDefinition(description = "And by at most this, in m.", min = "0")
    double mostDetour() default 2;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimUwb(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-uwb", "A simulated ultra-wideband tag.")
        .configuredBy(Config.class)
        .providing(Kinds.RANGE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    UwbTag.Flaws flaws =
        new UwbTag.Flaws(
            config.reach(), config.longShare(), config.leastDetour(), config.mostDetour());
    UwbTag tag = new UwbTag(body, device, context.site(), flaws);
    Sampler sampler = new Sampler(body, device);
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    return new Driver() {
      @Override
      public void poll(double time) {
        boolean works = outage.spares(time);
        for (Sampler.Sample sample : sampler.arrivedBy(time)) {
          tag.next(sample)
              .filter(range -> works)
              .ifPresent(range -> context.publish(measurement(device, sample, range)));
        }
      }
    };
  }

  private static Measurement measurement(Device device, Sampler.Sample sample, UwbTag.Range range) {
    Numbers variance = Numbers.of(device.sigma() * device.sigma());
    return Measurement.from(
            device, Kinds.RANGE, sample.arrival(), Numbers.of(range.distance()), variance)
        .about(range.anchor());
  }
}
