package dev.underway.protocols.mavlink;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A serial port, which the serial service keeps open as it would a driver's. */
final class Radio implements Server.Medium {
  private static final Logger LOG = LoggerFactory.getLogger(Radio.class);
  private static final int LINK_ID = 1;
  private static final int BACKLOG = 256;

  private final BlockingQueue<Packet> arrived = new ArrayBlockingQueue<>(BACKLOG);
  private final Rover rover;
  private final Link link;
  private final Peer peer;

  Radio(ProtocolContext context, Serial serial, Rover rover) {
    Config config = context.parameters(Config.class);
    PortSettings port = new PortSettings(config.serial().strip(), config.baud(), "", "", 0, "");
    this.rover = rover;
    link =
        serial.open(
            new AsDevice(context), port, Packet::codec, (packet, arrival) -> arrived.offer(packet));
    peer = rover.stations().peer(port.port(), LINK_ID, link::append);
    rover.stations().keep(peer);
  }

  @Override
  public void poll() {
    List<Packet> packets = new ArrayList<>();
    arrived.drainTo(packets);
    packets.forEach(packet -> rover.receive(peer, packet));
  }

  @Override
  public void close() {
    link.close();
  }

  /** The protocol in the shape of a device, whose health goes to the log. */
  private static final class AsDevice implements DriverContext {
    private final ProtocolContext context;
    private volatile Health health = Health.ONLINE;

    AsDevice(ProtocolContext context) {
      this.context = context;
    }

    @Override
    public void report(Health next) {
      if (next.state() != Health.State.CONNECTING && !next.equals(health)) {
        health = next;
        LOG.warn(
            "mavlink.serial is {}{}",
            next.state(),
            next.reason().isEmpty() ? "" : ": " + next.reason());
      }
    }

    @Override
    public Device device() {
      return new Device("mavlink", "radio", Mount.CENTRE, 0, 0, 0, Map.of());
    }

    @Override
    public void publish(Measurement measurement) {
      throw new UnsupportedOperationException("a protocol measures nothing");
    }

    @Override
    public double now() {
      return context.operations().status().last().map(CycleRecord::time).orElse(0.0);
    }

    @Override
    public <C extends Annotation> C parameters(Class<C> type) {
      return context.parameters(type);
    }

    @Override
    public Vehicle vehicle() {
      return context.vehicle();
    }

    @Override
    public Site site() {
      return context.site();
    }

    @Override
    public double period() {
      return context.period();
    }

    @Override
    public RandomGenerator random() {
      return context.random();
    }
  }
}
