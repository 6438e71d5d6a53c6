package dev.underway.drivers.microcontroller;

import dev.underway.api.plugin.Health;
import java.nio.ByteBuffer;

/** Turns the reports of one part into measurements. */
@FunctionalInterface
interface Reader {
  void read(ByteBuffer report, double arrival);

  default Health health() {
    return Health.ONLINE;
  }

  /** The board may have restarted. */
  default void forget() {}
}
