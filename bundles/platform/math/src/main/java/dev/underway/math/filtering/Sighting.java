package dev.underway.math.filtering;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Measurement;

/**
 * A measurement and where it was taken.
 *
 * @param reckoned the vehicle's pose then, by the motion alone, in a frame of its own
 */
record Sighting(Measurement measurement, Pose reckoned) {
  /** The sensor's pose in that frame. */
  Pose mount() {
    return measurement.mount().on(reckoned);
  }

  /** From the vehicle now to the sensor then, if the vehicle now truly faces {@code heading}. */
  Point offset(Pose reckonedNow, Rotation heading) {
    return reckonedNow.toBody(mount().position()).rotated(heading);
  }
}
