package dev.underway.simulation.devices;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Pings at its device's rate, and every anchor in reach radios back the range that it heard. An
 * answer names its ping, so its time is exact however late it comes.
 */
@Component
public final class SimUltrasound implements Driver.Plugin {
  /** How much longer than the straight way an echo's is, in m. */
  private static final double SHORTEST_DETOUR = 0.3;

  private static final double LONGEST_DETOUR = 2;

  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-ultrasound")
  public @interface Config {
    @AttributeDefinition(description = "How far a ping is heard, in m.", min = "0.1")
    double reach() default 7;

    @AttributeDefinition(
        description = "The least time that an answer takes, in s.",
        min = "0",
        max = "10")
    double delay() default 0.1;

    @AttributeDefinition(
        description = "It takes up to this much more, in s.",
        min = "0",
        max = "10")
    double jitter() default 0.1;

    @AttributeDefinition(description = "The share of answers that are lost.", min = "0", max = "1")
    double loss() default 0.2;

    @AttributeDefinition(
        description = "The share of answers that are echoes, 0.3 to 2 m too long.",
        min = "0",
        max = "1")
    double echoes() default 0.03;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimUltrasound(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-ultrasound", "A simulated ultrasound beacon, heard by the anchors.")
        .configuredBy(Config.class)
        .providing(Kinds.RANGE);
  }

  @Override
  public Driver create(DriverContext context) {
    if (context.site().anchors().isEmpty()) {
      throw new RefusedException(
          "the site has no anchors to answer '" + context.device().name() + "'");
    }
    return new Beacon(context, world.body(context.vehicle().name()));
  }

  private record Answer(double arrival, Measurement range) {}

  private static final class Beacon implements Driver {
    private final DriverContext context;
    private final Config config;
    private final Device device;
    private final Sampler pings;
    private final Outage outage;
    private final Random chance;
    private final List<Answer> underWay = new ArrayList<>();

    Beacon(DriverContext context, Body body) {
      this.context = context;
      config = context.parameters(Config.class);
      device = context.device();
      pings = new Sampler(body, device);
      outage = new Outage(context, config.outageStart(), config.outageDuration());
      chance = body.chance().stream(device.name() + ".noise");
    }

    @Override
    public void poll(double time) {
      for (Sampler.Sample ping : pings.arrivedBy(time)) {
        context.site().anchors().forEach((name, anchor) -> answer(ping, name, anchor));
      }
      if (outage.spares(time)) {
        underWay.stream()
            .filter(it -> it.arrival <= time)
            .map(Answer::range)
            .forEach(context::publish);
      }
      underWay.removeIf(it -> it.arrival <= time);
    }

    /** Every anchor draws alike, so that the way driven does not change the noise that follows. */
    private void answer(Sampler.Sample ping, String name, Site.Anchor anchor) {
      double noise = device.sigma() * chance.nextGaussian();
      double detour = SHORTEST_DETOUR + (LONGEST_DETOUR - SHORTEST_DETOUR) * chance.nextDouble();
      boolean echo = chance.nextDouble() < config.echoes();
      boolean lost = chance.nextDouble() < config.loss();
      double arrival = ping.time() + config.delay() + config.jitter() * chance.nextDouble();
      double level = ping.pose().position().distanceTo(anchor.position());
      double range = StrictMath.hypot(level, anchor.height() - device.mount().z());
      if (range <= config.reach() && !lost) {
        Numbers heard = Numbers.of(range + noise + (echo ? detour : 0));
        Numbers variance = Numbers.of(device.sigma() * device.sigma());
        underWay.add(
            new Answer(
                arrival,
                new Measurement(
                    Kinds.RANGE,
                    device.name(),
                    device.mount(),
                    ping.time(),
                    name,
                    heard,
                    variance)));
      }
    }
  }
}
