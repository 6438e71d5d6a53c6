package dev.underway.kernel;

import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that the kernel needs to run one vehicle.
 *
 * @param drivers the driver plugin of each device, by the device's name
 * @param plugins for each slot, the plugin in control and then its fallbacks, best first; a slot
 *     that is left out stays vacant
 * @param parameters keyed {@code plugin.parameter} or {@code device.parameter}
 * @param start where the user says that the vehicle stands; never the simulator's truth
 */
public record VehicleSetup(
    Vehicle vehicle,
    Site site,
    Map<String, Setting> drivers,
    Map<Slot, List<Setting>> plugins,
    Map<String, Setting> parameters,
    List<PlannedSwap> swaps,
    Optional<Mission> mission,
    Optional<Estimate> start,
    Departure departure) {

  /** How a vehicle starts. */
  public enum Departure {
    /** In hold, until told otherwise. */
    HOLD,
    /** In hold, which it leaves for auto once nothing speaks against driving. */
    WHEN_READY,
    /** In auto, as a simulated vehicle does. */
    AUTO
  }

  /**
   * A plugin that takes control at a time, after warming up before it. Swaps with the same time
   * happen together.
   *
   * @param time in s on the vehicle's clock
   */
  public record PlannedSwap(double time, Slot slot, Setting plugin) {}
}
