package dev.underway.drivers.pulson;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.math.radio.TimeSlots;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;

/**
 * Asks the site's anchors in turn. Two requests at once would spoil both, so it waits for each, and
 * for its vehicle's time slot.
 */
final class Ranger implements Handler<Message> {
  /** How long to wait for the end of a ranging before asking the next anchor, in s. */
  private static final double PATIENCE = 0.25;

  /** Ticks come about every 10 ms, so one falls within so many s of a slot's start. */
  static final double LATENESS = 0.012;

  private static final double USUAL_SIGMA = 0.03;
  private static final long HIGHEST_NODE = 0xFFFF_FFFEL;

  private final DriverContext context;
  private final Wire wire;
  private final TimeSlots slots;
  private final int antennaMode;
  private final double interval;
  private final Map<Long, String> names = new TreeMap<>();
  private final Deque<Long> turns;
  private int id;
  private double asked;
  private double due;
  private int unanswered;
  private int refusal;

  Ranger(DriverContext context, Wire wire, TimeSlots slots, int antennaMode) {
    this.context = context;
    this.wire = wire;
    this.slots = slots;
    this.antennaMode = antennaMode;
    interval = context.device().rate() > 0 ? 1 / context.device().rate() : 0;
    context.site().anchors().keySet().forEach(this::learn);
    if (names.isEmpty()) {
      throw new RefusedException(
          "pulson needs anchors in the site that are named by their node ids, such as 101");
    }
    turns = new ArrayDeque<>(names.keySet());
  }

  @Override
  public void connected(Link link) {
    due = 0;
    unanswered = 0;
    refusal = 0;
  }

  @Override
  public void tick(Link link, double now) {
    if (now >= due && slots.next(now) <= now) {
      id = (id + 1) & 0xFFFF;
      turns.add(turns.remove());
      link.send(wire.request(id, turns.getLast(), antennaMode));
      asked = now;
      due = now + Math.max(PATIENCE, interval);
      unanswered = Math.min(unanswered, names.size()) + 1;
    }
  }

  @Override
  public void receive(Message message, double arrival) {
    if (message instanceof Message.Confirm confirm) {
      refusal = confirm.status();
    } else if (message instanceof Message.Range range) {
      if (range.id() == id) {
        due = asked + interval;
        slots.ended(arrival, range.isGood());
      }
      String name = names.get(range.responder());
      if (name != null && range.isGood()) {
        unanswered = 0;
        context.publish(measurement(range, arrival).about(name));
      }
    }
  }

  @Override
  public Health health() {
    if (refusal != 0) {
      return Health.failed("it refuses to range, with status " + Integer.toUnsignedString(refusal));
    }
    return unanswered > names.size() ? Health.degraded("no anchor answers") : Health.ONLINE;
  }

  private Measurement measurement(Message.Range range, double arrival) {
    Device device = context.device();
    double sigma = Math.max(device.sigma() > 0 ? device.sigma() : USUAL_SIGMA, range.error());
    return Measurement.from(
        device, Kinds.RANGE, arrival, Numbers.of(range.distance()), Numbers.of(sigma * sigma));
  }

  private void learn(String name) {
    if (name.matches("[1-9][0-9]{0,9}") && Long.parseLong(name) <= HIGHEST_NODE) {
      names.put(Long.parseLong(name), name);
    }
  }
}
