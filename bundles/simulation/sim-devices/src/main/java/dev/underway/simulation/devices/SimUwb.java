package dev.underway.simulation.devices;

import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.math.radio.TimeSlots;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.UwbTag;
import dev.underway.simulation.world.World;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Ranges to the site's anchors in turn, in its time slots on the channel that all share. */
@Component
public final class SimUwb implements Driver.Plugin {
  private final World world;
  private final RangingChannel channel = new RangingChannel();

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
    return new Tag(context);
  }

  private final class Tag implements Driver {
    private final DriverContext context;
    private final Device device;
    private final Body body;
    private final UwbTag tag;
    private final Outage outage;
    private final TimeSlots slots;
    private final RangingChannel.User user;

    Tag(DriverContext context) {
      this.context = context;
      Config config = context.parameters(Config.class);
      device = context.device();
      body = world.body(context.vehicle().name());
      UwbTag.Flaws flaws =
          new UwbTag.Flaws(
              config.reach(), config.longShare(), config.leastDetour(), config.mostDetour());
      tag = new UwbTag(body, device, context.site(), flaws);
      outage = new Outage(context, config.outageStart(), config.outageDuration());
      slots = new TimeSlots(context, 0);
      double interval = device.rate() > 0 ? 1 / device.rate() : 0;
      user = channel.join(slots, interval, context.now() - TimeSlots.EXCHANGE);
    }

    @Override
    public void poll(double time) {
      boolean works = outage.spares(time);
      user.power(works);
      for (RangingChannel.Request request : user.endedBy(time - device.latency())) {
        double end = Math.min(request.end, time - device.latency());
        if (request.spoiled) {
          body.loseRange(end);
        }
        Optional<Measurement> range = works && !request.spoiled ? range(end) : Optional.empty();
        range.ifPresent(context::publish);
        slots.ended(time, range.isPresent());
      }
    }

    @Override
    public void relay(Bulletin bulletin) {
      slots.hear(bulletin);
    }

    @Override
    public void close() {
      user.leave();
    }

    private Optional<Measurement> range(double time) {
      double arrival = time + device.latency();
      Numbers variance = Numbers.of(device.sigma() * device.sigma());
      return body.at(time)
          .map(truth -> new Sampler.Sample(time, arrival, device.mount().on(truth.pose()), truth))
          .flatMap(tag::next)
          .map(
              it ->
                  Measurement.from(
                          device, Kinds.RANGE, arrival, Numbers.of(it.distance()), variance)
                      .about(it.anchor()));
    }
  }
}
