package dev.underway.deploy;

import dev.underway.api.RefusedException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What to do with a bundle once it is installed.
 *
 * @param wanted whether to put its plugins to work
 * @param device the one that its driver is to run, if not those that use a driver of its name
 * @param settings its parameters; for a device also those that a vehicle file would give
 */
public record Activation(boolean wanted, Optional<String> device, Map<String, String> settings) {
  public Activation {
    settings = Collections.unmodifiableSortedMap(new TreeMap<>(settings));
    if (!wanted && (device.isPresent() || !settings.isEmpty())) {
      throw new RefusedException("--device and --set need --activate");
    }
  }
}
