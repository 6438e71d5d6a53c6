package dev.underway.protocols.mavlink;

import dev.underway.api.plugin.Health;
import dev.underway.api.plugin.ProtocolContext;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.ProtocolDevice;
import dev.underway.drivers.serial.Serial;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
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
            new ProtocolDevice("mavlink", context, Radio::log),
            port,
            Packet::codec,
            (packet, arrival) -> arrived.offer(packet));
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

  private static void log(Health health) {
    LOG.warn(
        "mavlink.serial is {}{}",
        health.state(),
        health.reason().isEmpty() ? "" : ": " + health.reason());
  }
}
