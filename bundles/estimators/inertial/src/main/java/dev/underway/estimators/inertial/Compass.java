package dev.underway.estimators.inertial;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.math.compass.CompassCalibration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Reads headings: a compass's as they are, and a magnetometer's from its raw field. */
final class Compass {
  private static final String MAGNETOMETER = "magnetometer";

  /** The noise of a device that states none, in rad. */
  private static final double USUAL_NOISE = 0.04;

  /** The body's heading, with its variance in rad². */
  record Reading(Rotation heading, double variance) {}

  private final Vehicle vehicle;
  private final Map<String, CompassCalibration> magnetometers = new HashMap<>();

  Compass(Vehicle vehicle) {
    this.vehicle = vehicle;
    for (Device device : vehicle.devices()) {
      if (device.type().equals(MAGNETOMETER)) {
        magnetometers.put(device.name(), CompassCalibration.of(device.calibration()));
      }
    }
  }

  /** For a body whose x and y axes point up by angles whose sines are {@code tilt}. */
  Optional<Reading> read(Measurement it, Point tilt) {
    CompassCalibration calibration = magnetometers.get(it.sensor());
    if (calibration == null && it.kind().equals(Kinds.HEADING) && it.values().size() == 1) {
      double variance = it.variances().size() == 1 ? it.variance(0) : 0;
      return reading(new Rotation(it.value(0)).minus(it.mount().yaw()), variance);
    }
    if (calibration != null && it.kind().equals(Kinds.MAGNETIC_FIELD) && it.values().size() == 3) {
      Point field =
          calibration.corrected(new Point(it.value(0), it.value(1))).rotated(it.mount().yaw());
      Rotation fromNorth =
          levelled(field, it.value(2), tilt).direction().plus(calibration.headingOffset());
      double sigma = vehicle.device(it.sensor()).map(Device::sigma).orElse(0.0);
      return reading(Rotation.ofCompassDegrees(fromNorth.degrees()), sigma * sigma);
    }
    return Optional.empty();
  }

  /** The field's level part, ahead and to the left, times the cosine of the pitch. */
  private static Point levelled(Point field, double z, Point tilt) {
    double up = Math.sqrt(Math.max(0, 1 - tilt.dot(tilt)));
    double vertical = field.dot(tilt) + z * up;
    return new Point(field.x() - vertical * tilt.x(), field.y() * up - z * tilt.y());
  }

  private static Optional<Reading> reading(Rotation heading, double variance) {
    return Optional.of(new Reading(heading, variance > 0 ? variance : USUAL_NOISE * USUAL_NOISE));
  }
}
