package dev.underway.drivers.udpradio;

import dev.underway.math.radio.Packet;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells this radio's own broadcasts, which come back to it, from those of another vehicle with the
 * same name. Two cars that run one vehicle file would otherwise be blind to each other. Any thread
 * may use it.
 */
final class Namesakes {
  /** Far more than are sent before the first comes back. */
  private static final int REMEMBERED = 1024;

  private final String name;
  private final Deque<Double> stamps = new ArrayDeque<>();

  Namesakes(String name) {
    this.name = name;
  }

  /** To be called before a packet leaves. */
  synchronized void sending(Packet packet) {
    stamps.addFirst(packet.sent());
    if (stamps.size() > REMEMBERED) {
      stamps.removeLast();
    }
  }

  /** Whether a packet has this vehicle's name, and is not its own. */
  synchronized boolean sent(Packet packet) {
    return packet.sender().equals(name) && !stamps.contains(packet.sent());
  }

  /** The same packet, under a name that a station does not take for its own. */
  static Packet renamed(Packet packet) {
    return new Packet(packet.sender() + "-namesake", packet.sent(), packet.message());
  }
}
