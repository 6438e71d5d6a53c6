package dev.underway.math.wheel;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The duty at which a motor runs at a speed, by straight lines between measured points. */
final class DutyCurve {
  /** A point's key is this and the duty in percent. */
  private static final String PREFIX = "speed_at_";

  private final NavigableMap<Double, Double> dutyBySpeed = new TreeMap<>();
  private double owedPulses;

  /** Reads the points among a motor's calibration. */
  DutyCurve(Map<String, Double> calibration) {
    for (int percent = 0; percent <= 100; percent++) {
      Double speed = calibration.get(PREFIX + percent);
      if (speed != null) {
        if (speed < 0 || (!dutyBySpeed.isEmpty() && speed <= fullSpeed())) {
          throw new RefusedException(
              PREFIX + percent + " must be above the speed at any less duty, and not negative");
        }
        dutyBySpeed.put(speed, percent / 100.0);
      }
    }
    if (!(calibration.getOrDefault(PREFIX + 100, 0.0) > 0)) {
      throw new RefusedException(
          "a wheel loop needs the motor's speed at full duty, in m/s: calibration: {speed_at_100: ...}");
    }
    if (dutyBySpeed.size() == 1) {
      dutyBySpeed.put(0.0, 0.0);
    }
  }

  static boolean isPoint(String key) {
    return key.matches(PREFIX + "(100|[1-9]?[0-9])");
  }

  /** In m/s. */
  double fullSpeed() {
    return dutyBySpeed.lastKey();
  }

  /**
   * The next step's duty, from −1 to 1, for a speed in m/s. Below the first point the motor does
   * not turn steadily, so it gets that point's duty in a share of the steps.
   */
  double next(double speed) {
    double size = Math.min(Math.abs(speed), fullSpeed());
    Map.Entry<Double, Double> above = requireNonNull(dutyBySpeed.ceilingEntry(size));
    Map.Entry<Double, Double> below = dutyBySpeed.lowerEntry(size);
    if (below == null) {
      owedPulses += size == 0 ? 0 : speed / above.getKey();
      double pulse = Math.abs(owedPulses) > 0.5 ? Math.signum(owedPulses) : 0;
      owedPulses -= pulse;
      return pulse * above.getValue();
    }
    double share = (size - below.getKey()) / (above.getKey() - below.getKey());
    return Math.copySign(below.getValue() + share * (above.getValue() - below.getValue()), speed);
  }
}
