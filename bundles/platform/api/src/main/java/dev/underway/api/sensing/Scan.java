package dev.underway.api.sensing;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import java.util.Arrays;
import java.util.Optional;

/**
 * The distances to what lies round a sensor, by evenly spaced beams. A sonar is one wide beam.
 *
 * @param first the first beam's direction in rad, to the left of where the mount faces
 * @param step from each beam to the next, in rad; negative for a scanner that turns clockwise
 * @param width of each beam, in rad; an echo may come from anywhere across it
 * @param reach in m
 * @param ranges in m: {@code reach} or more if the beam is clear, and zero if it tells nothing
 */
public record Scan(double first, double step, double width, double reach, Numbers ranges) {
  /** The calibration key of a {@link Kinds#PROXIMITY} sensor's width, in degrees. */
  public static final String CONE = "cone_deg";

  private static final double USUAL_CONE = 30;
  private static final int HEAD = 4;

  /** Reads a {@link Kinds#SCAN} or a {@link Kinds#PROXIMITY}. Empty for any other kind. */
  public static Optional<Scan> of(Measurement reading, Vehicle vehicle) {
    Numbers values = reading.values();
    if (reading.kind().equals(Kinds.SCAN) && values.size() > HEAD) {
      Numbers ranges = Numbers.of(Arrays.copyOfRange(values.toArray(), HEAD, values.size()));
      return Optional.of(
          new Scan(values.get(0), values.get(1), values.get(2), values.get(3), ranges));
    }
    if (reading.kind().equals(Kinds.PROXIMITY) && values.size() >= 2) {
      double width =
          vehicle.device(reading.sensor()).map(Scan::coneOf).orElse(Math.toRadians(USUAL_CONE));
      return Optional.of(new Scan(0, 0, width, values.get(1), Numbers.of(values.get(0))));
    }
    return Optional.empty();
  }

  /** The width of a {@link Kinds#PROXIMITY} sensor's beam, in rad. */
  public static double coneOf(Device device) {
    return Math.toRadians(device.calibration().getOrDefault(CONE, USUAL_CONE));
  }

  /** The values of a {@link Kinds#SCAN}: first, step, width, reach, and then the ranges. */
  public Numbers values() {
    double[] values = Arrays.copyOf(new double[] {first, step, width, reach}, HEAD + beams());
    System.arraycopy(ranges.toArray(), 0, values, HEAD, beams());
    return Numbers.of(values);
  }

  public int beams() {
    return ranges.size();
  }

  /** Of a beam's middle, from where the mount faces. */
  public Rotation direction(int beam) {
    return new Rotation(first + beam * step);
  }

  /** Whether a beam has met something. */
  public boolean hasEcho(int beam) {
    return ranges.get(beam) > 0 && ranges.get(beam) < reach;
  }
}
