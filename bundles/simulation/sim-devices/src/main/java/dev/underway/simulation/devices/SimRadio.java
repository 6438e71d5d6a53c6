package dev.underway.simulation.devices;

import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.math.radio.Packet;
import dev.underway.math.radio.Station;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.World;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A radio that reaches those of the other simulated vehicles late, or not at all. */
@Component
public final class SimRadio implements Driver.Plugin {
  private final World world;

  /** The air: by vehicle and device, so that the order in which they hear is always the same. */
  private final Map<String, Radio> radios = new ConcurrentSkipListMap<>();

  /** The device's settings. Its latency is the least delay. */
  @ObjectClassDefinition(pid = "sim-radio")
  public @interface Config {
    @AttributeDefinition(
        description = "The share of its packets that each listener misses.",
        min = "0",
        max = "1")
    double loss() default 0;

    @AttributeDefinition(
        description = "A packet is delayed by up to so many s beyond the latency.",
        min = "0",
        max = "10")
    double jitter() default 0;

    @AttributeDefinition(description = "How far it is heard, in m.", min = "0")
    double range() default 100;

    @AttributeDefinition(
        description = "Its clock starts up to so many s ahead, by seed.",
        min = "0",
        max = "1000000")
    double clockSpread() default 1000;

    @AttributeDefinition(description = "When it stops sending and hearing, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "For how long, in s. The radio does not notice.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimRadio(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-radio", "A simulated radio between vehicles.")
        .configuredBy(Config.class)
        .providing(Kinds.NEIGHBOUR, Kinds.CLOCK);
  }

  @Override
  public Driver create(DriverContext context) {
    Radio radio = new Radio(context);
    radios.put(radio.key, radio);
    context.report(Health.ONLINE);
    return radio;
  }

  private record Flight(double arrival, Packet packet) {}

  private final class Radio implements Driver {
    private final String key;
    private final Body body;
    private final Station station;
    private final Random noise;
    private final double latency;
    private final double loss;
    private final double jitter;
    private final double range;
    private final double outageStart;
    private final double outageEnd;
    private final Queue<Flight> incoming =
        new PriorityQueue<>(Comparator.comparingDouble(Flight::arrival));

    Radio(DriverContext context) {
      Config config = context.parameters(Config.class);
      String device = context.device().name();
      key = context.vehicle().name() + "/" + device;
      body = world.body(context.vehicle().name());
      station =
          new Station(
              context,
              body.chance().drawn(device + ".clock", 0, config.clockSpread()),
              context.device().latency());
      noise = body.chance().stream(device + ".noise");
      latency = context.device().latency();
      loss = config.loss();
      jitter = config.jitter();
      range = config.range();
      outageStart = config.outageStart();
      outageEnd = outageStart + config.outageDuration();
    }

    @Override
    public void poll(double time) {
      while (!incoming.isEmpty() && incoming.element().arrival() <= time) {
        Flight flight = incoming.remove();
        if (works(flight.arrival())) {
          station.receive(flight.packet(), flight.arrival());
        }
      }
    }

    @Override
    public void relay(Bulletin bulletin) {
      double time = bulletin.time();
      List<Packet> packets = station.outgoing(bulletin);
      if (packets.isEmpty() || !works(time)) {
        return;
      }
      Point here = body.poseAt(time).position();
      for (Radio listener : radios.values()) {
        if (listener != this && listener.body.poseAt(time).position().distanceTo(here) <= range) {
          for (Packet packet : packets) {
            if (noise.nextDouble() >= loss) {
              listener.incoming.add(
                  new Flight(time + latency + jitter * noise.nextDouble(), packet));
            }
          }
        }
      }
    }

    @Override
    public void close() {
      radios.remove(key, this);
    }

    private boolean works(double time) {
      return time < outageStart || time >= outageEnd;
    }
  }
}
