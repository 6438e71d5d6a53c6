package dev.underway.kernel;

import dev.underway.api.RefusedException;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** The service that runs vehicles with the plugins that are installed. */
@ProviderType
public interface Kernel {
  /**
   * Checks a setup and makes its plugins and drivers. No cycle runs yet. Each vehicle's {@link
   * Operations} is a service until the run is closed.
   *
   * @param seed what every plugin's randomness follows from
   * @throws RefusedException if a plugin, parameter or swap is unknown or cannot work
   */
  Run prepare(List<VehicleSetup> vehicles, Pace pace, long seed);
}
