package dev.underway.math.compass;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Device;
import java.util.List;
import java.util.Map;

/**
 * Undoes what a vehicle's own iron does to the horizontal field. The corrected field is {@code
 * softIron · (raw − offset)}, and its angle from x towards y is the heading clockwise from north.
 *
 * @param offset the hard iron, in the sensor's own unit
 * @param rowX the soft-iron matrix's row that gives x
 * @param rowY its row that gives y
 * @param headingOffset added to the heading, clockwise like a magnetic declination
 */
public record CompassCalibration(Point offset, Point rowX, Point rowY, Rotation headingOffset) {
  /** The keys of a compass's {@link Device#calibration}. */
  public static final List<String> KEYS =
      List.of("offset_x", "offset_y", "xx", "xy", "yx", "yy", "heading_offset_deg");

  public CompassCalibration {
    if (!(Math.abs(rowX.cross(rowY)) > 0)) {
      throw new RefusedException("the matrix xx, xy, yx, yy flattens the field to a line");
    }
  }

  /** From a device's calibration, in which a key that is left out corrects nothing. */
  public static CompassCalibration of(Map<String, Double> values) {
    for (String key : values.keySet()) {
      if (!KEYS.contains(key)) {
        throw RefusedException.unknown("compass calibration", key, KEYS);
      }
    }
    return new CompassCalibration(
        new Point(values.getOrDefault("offset_x", 0.0), values.getOrDefault("offset_y", 0.0)),
        new Point(values.getOrDefault("xx", 1.0), values.getOrDefault("xy", 0.0)),
        new Point(values.getOrDefault("yx", 0.0), values.getOrDefault("yy", 1.0)),
        Rotation.ofDegrees(values.getOrDefault("heading_offset_deg", 0.0)));
  }

  /** The field without the vehicle's distortion. It lies on a circle about the origin. */
  public Point corrected(Point raw) {
    Point centred = raw.minus(offset);
    return new Point(rowX.dot(centred), rowY.dot(centred));
  }

  /** The way that the sensor faces, anticlockwise from east. */
  public Rotation heading(Point raw) {
    return Rotation.ofCompassDegrees(corrected(raw).direction().plus(headingOffset).degrees());
  }
}
