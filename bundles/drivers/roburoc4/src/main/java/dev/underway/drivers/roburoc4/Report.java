package dev.underway.drivers.roburoc4;

import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Mount;
import java.util.List;

/** What the robot sends. Its {@code cycles} count the 10 ms since it started. */
sealed interface Report {
  /** The motion that its wheels measure. */
  record Drive(long cycles, Twist motion) implements Report {}

  /** Its battery, with a charge from 0 to 1. */
  record Battery(long cycles, boolean critical, double charge) implements Report {}

  /** What each telemeter sees, in m. */
  record Distances(long cycles, Numbers metres) implements Report {}

  /** Where its telemeters are. */
  record Telemeters(List<Telemeter> all) implements Report {}

  /** One telemeter, with its reach in m. */
  record Telemeter(Mount mount, double reach) {}
}
