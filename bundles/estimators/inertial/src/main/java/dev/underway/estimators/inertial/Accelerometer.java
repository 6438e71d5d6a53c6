package dev.underway.estimators.inertial;

import dev.underway.api.geometry.Point;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Sums up one accelerometer's samples cycle by cycle, and tells a standstill by their quiet. */
final class Accelerometer {
  static final double GRAVITY = 9.81;

  /** The calibration key: by how many degrees the body leans per m/s². */
  private static final String LEAN = "lean_deg";

  /** The noise of a sample that states none, in m/s². */
  private static final double USUAL_NOISE = 0.5;

  private static final int FEWEST_TO_JUDGE = 8;

  /**
   * One cycle's samples.
   *
   * @param force their mean in the body's frame, in m/s²
   * @param variance that of the mean under way, on each axis
   * @param gain the force that is read per m/s² of acceleration, since leaning lets gravity in
   */
  record Batch(Point force, double variance, double gain) {}

  private final Vehicle vehicle;
  private final Deque<Measurement> recent = new ArrayDeque<>();

  Accelerometer(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  /** Takes a cycle's measurements, and keeps those of the last {@code window} s. */
  Optional<Batch> take(List<Measurement> measurements, double window) {
    Point sum = Point.ORIGIN;
    int count = 0;
    for (Measurement it : measurements) {
      if (it.kind().equals(Kinds.ACCELERATION) && it.values().size() == 3 && isOwn(it)) {
        recent.addLast(it);
        sum = sum.plus(new Point(it.value(0), it.value(1)).rotated(it.mount().yaw()));
        count++;
      }
    }
    if (count == 0) {
      return Optional.empty();
    }
    Measurement last = recent.getLast();
    while (recent.size() > FEWEST_TO_JUDGE && recent.getFirst().time() < last.time() - window) {
      recent.removeFirst();
    }
    boolean stated = last.variances().size() > 0 && last.variance(0) > 0;
    double variance = stated ? last.variance(0) : USUAL_NOISE * USUAL_NOISE;
    double lean =
        vehicle.device(last.sensor()).map(Device::calibration).map(it -> it.get(LEAN)).orElse(0.0);
    return Optional.of(
        new Batch(sum.times(1.0 / count), variance / count, 1 + GRAVITY * Math.toRadians(lean)));
  }

  /** Whether the samples that are kept vary by less than a standard deviation in m/s². */
  boolean isQuiet(double vibration) {
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      double mean = mean(axis);
      for (Measurement it : recent) {
        squares += (it.value(axis) - mean) * (it.value(axis) - mean);
      }
    }
    return recent.size() >= FEWEST_TO_JUDGE && squares < 3 * recent.size() * vibration * vibration;
  }

  private double mean(int axis) {
    return recent.stream().mapToDouble(it -> it.value(axis)).average().orElse(0);
  }

  /** It keeps to the first sensor that it hears, since each has offsets of its own. */
  private boolean isOwn(Measurement sample) {
    return recent.isEmpty() || recent.getLast().sensor().equals(sample.sensor());
  }
}
