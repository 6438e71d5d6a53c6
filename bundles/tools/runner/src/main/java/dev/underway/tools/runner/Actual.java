package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.simulation.world.Truth;
import java.util.Optional;

/**
 * Where the vehicle really was.
 *
 * @param heading empty in a log that has none
 * @param sidesOpposed whether its sides turned in opposite directions
 */
record Actual(Point position, Optional<Rotation> heading, boolean sidesOpposed) {
  static Actual of(Truth truth) {
    Pose pose = truth.pose();
    return new Actual(
        pose.position(), Optional.of(pose.heading()), opposed(truth.left(), truth.right()));
  }

  /** Whether two sides' speeds have opposite signs, by more than rounding. */
  static boolean opposed(double left, double right) {
    return Math.min(left, right) < -1e-9 && Math.max(left, right) > 1e-9;
  }
}
