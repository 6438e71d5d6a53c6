package dev.underway.simulation.world;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import org.jspecify.annotations.Nullable;

/** A time during which a simulated device is dead. It reports the device's health accordingly. */
public final class Outage {
  private final DriverContext context;
  private final double start;
  private final double end;
  private @Nullable Health reported;

  /** From {@code start} s on the vehicle's clock, for {@code duration} s. */
  public Outage(DriverContext context, double start, double duration) {
    this.context = context;
    this.start = start;
    end = start + duration;
  }

  /** Whether the device works at a time in s. A change is reported. */
  public boolean spares(double time) {
    boolean works = time < start || time >= end;
    Health health = works ? Health.ONLINE : Health.offline("simulated outage");
    if (!health.equals(reported)) {
      reported = health;
      context.report(health);
    }
    return works;
  }
}
