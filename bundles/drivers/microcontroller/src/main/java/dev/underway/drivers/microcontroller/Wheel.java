package dev.underway.drivers.microcontroller;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Numbers;
import java.nio.ByteBuffer;

/** Reads a motor's reports: its speed from the encoder, by the board's own clock. */
final class Wheel implements Reader {
  private static final int HAS_ENCODER = 1;
  private static final int HELD = 2;

  /** Reports further apart than this many µs may have a restart between them. */
  private static final int LONGEST_GAP = 500_000;

  private final DriverContext context;
  private final double scale;
  private final boolean needsEncoder;
  private boolean known;
  private int micros;
  private int micrometres;
  private int flags;

  Wheel(DriverContext context, double scale, boolean needsEncoder) {
    this.context = context;
    this.scale = scale;
    this.needsEncoder = needsEncoder;
  }

  @Override
  public void read(ByteBuffer report, double arrival) {
    // The differences overflow just as the counters do.
    int elapsed = report.getInt(0) - micros;
    int rolled = report.getInt(4) - micrometres;
    micros += elapsed;
    micrometres += rolled;
    flags = report.get(8);
    if (known && (flags & HAS_ENCODER) != 0 && elapsed > 0 && elapsed <= LONGEST_GAP) {
      Sensors.publish(
          context, Kinds.WHEEL_SPEED, arrival, Numbers.of(scale * rolled / elapsed), 0.03);
    }
    known = true;
  }

  @Override
  public Health health() {
    if ((flags & HELD) != 0) {
      return Health.failed("the board's stop button is pressed");
    }
    return needsEncoder && (flags & HAS_ENCODER) == 0
        ? Health.failed("the board has no encoder to hold a speed with; set output to pwm")
        : Health.ONLINE;
  }

  @Override
  public void forget() {
    known = false;
  }
}
