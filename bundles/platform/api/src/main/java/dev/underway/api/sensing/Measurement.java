package dev.underway.api.sensing;

import static java.util.Objects.requireNonNull;

import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;

/**
 * One reading. It is only names and numbers, so any kind can be recorded, and none keeps its
 * driver's classes alive.
 *
 * @param kind what the values mean: one of {@link Kinds}, or a name of the driver's own
 * @param sensor the name of the device that took it
 * @param time when it was taken, in s on the vehicle's clock: its arrival less the latency
 * @param target the anchor or vehicle that it is about; empty if none
 * @param values finite, in SI units
 * @param variances one for each value, or none for a reading that is not meant to be fused
 */
public record Measurement(
    String kind,
    String sensor,
    Mount mount,
    double time,
    String target,
    Numbers values,
    Numbers variances) {
  public Measurement {
    requireNonNull(kind, "kind");
    requireNonNull(sensor, "sensor");
    requireNonNull(mount, "mount");
    requireNonNull(target, "target");
    if (!Double.isFinite(time) || !values.isFinite() || !variances.isFinite()) {
      throw new IllegalArgumentException(
          "%s from %s is not finite: %s ± %s at %s s"
              .formatted(kind, sensor, values, variances, time));
    }
    if (variances.size() != 0 && variances.size() != values.size()) {
      throw new IllegalArgumentException(kind + " from " + sensor + " needs a variance per value");
    }
    for (int i = 0; i < variances.size(); i++) {
      if (variances.get(i) < 0) {
        throw new IllegalArgumentException(kind + " from " + sensor + " has a negative variance");
      }
    }
  }

  /** A device's reading that arrived at {@code arrival} s on the vehicle's clock. */
  public static Measurement from(
      Device device, String kind, double arrival, Numbers values, Numbers variances) {
    return new Measurement(
        kind, device.name(), device.mount(), arrival - device.latency(), "", values, variances);
  }

  /** The same reading, about an anchor or another vehicle. */
  public Measurement about(String newTarget) {
    return new Measurement(kind, sensor, mount, time, newTarget, values, variances);
  }

  public double value(int index) {
    return values.get(index);
  }

  public double variance(int index) {
    return variances.get(index);
  }
}
