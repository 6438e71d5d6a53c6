package dev.underway.drivers.ld19;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.sensing.Scan;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins packets into sectors, and publishes each with the time at which its middle was taken. */
final class Sweep implements Handler<Packet> {
  /** The most that an adapter is believed to hold bytes back, in s. */
  private static final double MOST_DELAY = 0.25;

  /** The scanner's clock is taken to be slow by this factor, so that it never falls behind. */
  private static final double DRIFT = 1.02;

  private final DriverContext context;
  private final Ld19.Config config;
  private final Mask mask;
  private final List<Packet> sector = new ArrayList<>();
  private Condition condition;
  private @Nullable Packet last;
  private double firstSent;
  private double lastSent;

  Sweep(DriverContext context, Ld19.Config config) {
    this.context = context;
    this.config = config;
    mask = Mask.of(config.mask());
    condition = new Condition(config.noEchoIsClear());
  }

  @Override
  public void connected(Link link) {
    sector.clear();
    last = null;
    condition = new Condition(config.noEchoIsClear());
  }

  @Override
  public void receive(Packet packet, double arrival) {
    double sent = sent(packet, arrival);
    boolean follows =
        last == null
            || (Math.abs(packet.turnedSince(last) - Packet.BEAMS * last.step()) <= 2 * last.step()
                && sent - lastSent < MOST_DELAY);
    // The beams of a scan are evenly spaced, so it cannot reach across a lost packet.
    if (!follows) {
      publish();
    }
    firstSent = sector.isEmpty() ? sent : firstSent;
    lastSent = sent;
    last = packet;
    condition.note(packet, follows, arrival);
    if (Condition.turns(packet)) {
      sector.add(packet);
      if (span() >= config.sectorDeg()) {
        publish();
      }
    } else {
      sector.clear();
    }
  }

  @Override
  public Health health() {
    return condition.health();
  }

  /**
   * When a packet would have come, had nothing held it back. USB adapters deliver several at once,
   * so the scanner's clock spaces them, and the promptest arrivals tie that clock to the vehicle's.
   */
  private double sent(Packet packet, double arrival) {
    if (last == null) {
      return arrival;
    }
    double due =
        lastSent
            + DRIFT * Math.floorMod(packet.millis() - last.millis(), Packet.CLOCK_MILLIS) / 1000;
    return due > arrival || due < arrival - MOST_DELAY ? arrival : due;
  }

  private double span() {
    Packet end = sector.get(sector.size() - 1);
    return end.turnedSince(sector.get(0)) + end.span();
  }

  private void publish() {
    if (sector.isEmpty()) {
      return;
    }
    Packet start = sector.get(0);
    double[] ranges = new double[sector.size() * Packet.BEAMS];
    double toTheLeft = config.upsideDown() ? 1 : -1;
    double first = toTheLeft * start.start();
    double step = toTheLeft * span() / (ranges.length - 1);
    for (int i = 0; i < ranges.length; i++) {
      Packet.Beam beam = sector.get(i / Packet.BEAMS).beams().get(i % Packet.BEAMS);
      ranges[i] = mask.hides(first + i * step) ? 0 : range(beam);
    }
    double spacing = Math.toRadians(step);
    Scan scan =
        new Scan(
            Rotation.ofDegrees(first).radians(),
            spacing,
            Math.abs(spacing),
            config.reach(),
            Numbers.of(ranges));
    // A packet is sent after its last beam.
    double middle = (firstSent - start.span() / start.speed() + lastSent) / 2;
    context.publish(
        Measurement.from(context.device(), Kinds.SCAN, middle, scan.values(), Numbers.NONE));
    sector.clear();
  }

  private double range(Packet.Beam beam) {
    if (beam.range() == 0) {
      return config.noEchoIsClear() ? config.reach() : 0;
    }
    return beam.intensity() < config.minIntensity() ? 0 : Math.min(beam.range(), config.reach());
  }
}
