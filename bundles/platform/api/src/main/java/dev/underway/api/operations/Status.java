package dev.underway.api.operations;

import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.plugin.Health;
import dev.underway.api.vehicle.Device;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * A vehicle's state after a cycle.
 *
 * @param last that cycle's record; empty before the first
 * @param emergencyStop the reason, while one is latched
 */
public record Status(
    Optional<CycleRecord> last,
    Mode mode,
    Optional<String> emergencyStop,
    Optional<Mission> mission,
    Timing timing,
    Map<Slot, SlotStatus> slots,
    List<DeviceStatus> devices) {
  public Status {
    slots = Collections.unmodifiableSortedMap(new TreeMap<>(slots));
    devices = List.copyOf(devices);
  }

  /**
   * How well the cycle keeps time. Durations are in s on the wall clock, and zero in lockstep.
   *
   * @param missedCycles the periods in which no command went out
   * @param meanWork from a cycle's start to its command
   * @param worstLateness the longest that a cycle's start has been behind its time
   */
  public record Timing(
      double period,
      long cycles,
      long missedCycles,
      double meanWork,
      double worstWork,
      double worstLateness) {}

  /**
   * Who is in a slot.
   *
   * @param fallbacks in the order that they would take over
   */
  public record SlotStatus(
      Optional<PluginId> active, List<PluginId> fallbacks, List<PluginId> shadows) {
    public SlotStatus {
      fallbacks = List.copyOf(fallbacks);
      shadows = List.copyOf(shadows);
    }
  }

  /**
   * How a device is.
   *
   * @param measurements how many it has published
   * @param lastHeard when the last of them arrived, in s on the vehicle's clock
   */
  public record DeviceStatus(
      Device device, String driver, Health health, long measurements, OptionalDouble lastHeard) {}
}
