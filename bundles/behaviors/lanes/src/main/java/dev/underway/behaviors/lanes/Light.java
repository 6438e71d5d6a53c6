package dev.underway.behaviors.lanes;

import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Message;
import dev.underway.api.sensing.Numbers;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One car's traffic light at one crossing. It turns green only on the fresh consent of every other
 * car. Whoever consents to a car gives up that car's consent to all its own earlier requests, so no
 * two can be green at once, whatever becomes of the messages. Tickets only settle who goes first.
 * docs/traffic.md has the argument in full.
 */
final class Light {
  /** The values: the crossing, the time on the sender's clock, and its ticket. */
  private static final String REQUEST = "crossing-request";

  /** The values: the crossing, and the time of the request that it answers. */
  private static final String CONSENT = "crossing-consent";

  private static final String HEARD_REQUEST = Message.heard(REQUEST);
  private static final String HEARD_CONSENT = Message.heard(CONSENT);

  /** A consent holds for so many s from when it was asked for. */
  static final double LEASE = 1.5;

  /** A request is repeated every so many s. */
  private static final double REPEAT = 0.1;

  private static final double NEVER = Double.NEGATIVE_INFINITY;

  /**
   * How the car stands to the crossing.
   *
   * @param wanted it is near, means to drive through, and has room to leave
   * @param bound it is too late to wait for another: at the stop line, or beyond it
   * @param inside some part of it is in the crossing
   */
  record Approach(boolean wanted, boolean bound, boolean inside) {}

  /** Another car's part. The times are on this car's clock. */
  private final class Peer {
    /** The latest request to which it has consented. */
    double granted = NEVER;

    /** When this car last consented to it. An earlier behavior may have, until this one started. */
    double yielded = started;
  }

  private final String car;
  private final int crossing;
  private final int fleet;
  private final double started;
  private final Map<String, Peer> peers = new TreeMap<>();
  private double highestTicket;

  /** Zero while it has none. */
  private double ticket;

  private double asked = NEVER;
  private boolean committed;

  /**
   * Starts red at a time in s, among a {@code fleet} of so many cars with this one.
   *
   * @param committed green instead, for a car that was let in before
   */
  Light(String car, String crossing, int fleet, double started, boolean committed) {
    this.car = car;
    this.crossing = crossing.hashCode();
    this.fleet = fleet;
    this.started = started;
    this.committed = committed;
  }

  /** Takes a cycle's inputs, says what there is to say, and tells whether the car may go. */
  boolean step(double time, List<Measurement> heard, Approach approach, Consumer<Message> send) {
    for (Measurement message : heard) {
      if (isMine(message, HEARD_CONSENT, 2) && message.value(1) <= time) {
        Peer peer = peer(message);
        peer.granted = Math.max(peer.granted, message.value(1));
      }
    }
    committed = approach.bound() && (committed || (approach.wanted() && isPermitted(time)));
    boolean asking = approach.wanted() && !committed;
    if (committed || approach.inside()) {
      // So one that stands inside without leave goes before all who wait for it.
      ticket = 0;
    } else if (asking && ticket == 0) {
      ticket = ++highestTicket;
    }
    for (Measurement message : heard) {
      if (isMine(message, HEARD_REQUEST, 3)) {
        Peer peer = peer(message);
        highestTicket = Math.max(highestTicket, message.value(2));
        if (!committed && !approach.inside() && !(asking && goesBefore(message))) {
          peer.yielded = time;
          send.accept(
              new Message(CONSENT, message.target(), Numbers.of(crossing, message.value(1))));
        }
      }
    }
    if (asking && time >= asked + REPEAT) {
      asked = time;
      send.accept(Message.toAll(REQUEST, crossing, time, ticket));
    }
    return committed || (asking && isPermitted(time));
  }

  /** A car that was heard must consent even if the fleet has no place for it. */
  private boolean isPermitted(double time) {
    return fleet > 0
        && peers.size() >= fleet - 1
        && peers.values().stream().allMatch(it -> it.granted > Math.max(it.yielded, time - LEASE));
  }

  private boolean goesBefore(Measurement request) {
    double theirs = request.value(2);
    return ticket < theirs || (ticket == theirs && car.compareTo(request.target()) < 0);
  }

  private boolean isMine(Measurement message, String kind, int values) {
    return message.kind().equals(kind)
        && message.values().size() >= values
        && message.value(0) == crossing;
  }

  private Peer peer(Measurement message) {
    return peers.computeIfAbsent(message.target(), name -> new Peer());
  }
}
