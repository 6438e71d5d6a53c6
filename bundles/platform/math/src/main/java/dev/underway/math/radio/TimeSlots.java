package dev.underway.math.radio;

import dev.underway.api.plugin.Bulletin;
import dev.underway.api.plugin.Context;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * Says when a vehicle may use a ranging channel that it shares with others. Those that hear one
 * another by radio take a slot each, in the order of their names and on the clock that they have
 * agreed on. One that hears nobody has the channel to itself. Any thread may use it.
 */
public final class TimeSlots {
  /** How long one range takes up the channel, in s. */
  public static final double EXCHANGE = 0.025;

  /** The quiet end of each slot, in s: by so much may the vehicles' clocks differ. */
  private static final double GUARD = 0.005;

  /** A neighbour loses its slot when others have been heard for so many s, and it has not. */
  private static final double GONE = 3;

  /** When all are silent, the radio may be at fault, so the slots are kept for so many s. */
  private static final double ALL_GONE = 30;

  /** The longest that it waits for a jammed channel, in s. */
  private static final double LONGEST_PAUSE = 1;

  private static final double ROUNDING = 1e-6;

  private final String name;
  private final int anchors;
  private final RandomGenerator random;
  private final double lateness;

  /** When each neighbour was last heard. */
  private final NavigableMap<String, Double> heard = new TreeMap<>();

  private double anyHeard;
  private double clock;
  private int unanswered;
  private double pausedUntil = Double.NEGATIVE_INFINITY;

  /**
   * For a driver that may make its request up to {@code lateness} s after its slot has begun. That
   * lengthens the slots, so it must be the same for all on the channel.
   */
  public TimeSlots(Context context, double lateness) {
    name = context.vehicle().name();
    anchors = context.site().anchors().size();
    random = context.random();
    this.lateness = lateness;
  }

  /** Learns from a cycle who is there, and what the agreed clock says. */
  public synchronized void hear(Bulletin bulletin) {
    double time = bulletin.time();
    for (Measurement measurement : bulletin.measurements()) {
      if (measurement.kind().equals(Kinds.NEIGHBOUR)) {
        heard.put(measurement.target(), time);
        anyHeard = time;
      } else if (measurement.kind().equals(Kinds.CLOCK) && measurement.values().size() > 0) {
        clock = measurement.value(0);
      }
    }
    heard.values().removeIf(last -> anyHeard - last > GONE || time - last > ALL_GONE);
  }

  /** The first moment at which a request may begin, from a time on, in s on the vehicle's clock. */
  public synchronized double next(double time) {
    if (heard.isEmpty()) {
      return Math.max(time, pausedUntil);
    }
    double slot = lateness + EXCHANGE + GUARD;
    double round = slot * (heard.size() + 1);
    double sinceOwn = time + clock - slot * heard.headMap(name).size();
    sinceOwn -= round * Math.floor(sinceOwn / round);
    return sinceOwn <= lateness + ROUNDING ? time : time + round - sinceOwn;
  }

  /**
   * Takes the outcome of a request, at a time in s. If not one anchor answers a vehicle that hears
   * nobody, it is probably jamming others that it cannot hear. It then waits at random, and for
   * longer each time.
   */
  public synchronized void ended(double time, boolean answered) {
    unanswered = answered ? 0 : Math.min(unanswered + 1, anchors + Byte.SIZE);
    if (unanswered > anchors) {
      double longest = Math.min(EXCHANGE * (1 << (unanswered - anchors)), LONGEST_PAUSE);
      pausedUntil = time + longest * random.nextDouble();
    }
  }
}
