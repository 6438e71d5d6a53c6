package dev.underway.scenario;

import dev.underway.kernel.VehicleSetup;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a command line changes in a scenario's job.
 *
 * @param route a file to drive in place of the scenario's route
 * @param world a file of cylinders to stand in place of the world's obstacles
 * @param speed the cruise speed and cap, in m/s
 * @param loop whether to repeat the route, even if the scenario does not
 * @param auto whether a real vehicle leaves hold by itself, as a simulated one always does
 */
public record Job(
    Optional<Path> route, Optional<Path> world, OptionalDouble speed, boolean loop, boolean auto) {
  public static final Job AS_WRITTEN =
      new Job(Optional.empty(), Optional.empty(), OptionalDouble.empty(), false, false);

  VehicleSetup.Departure departure() {
    return auto ? VehicleSetup.Departure.WHEN_READY : VehicleSetup.Departure.HOLD;
  }
}
