package dev.underway.simulation.world;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;

/**
 * A body's true state at one moment.
 *
 * @param left the speed of the left wheels' rims, in m/s
 * @param right likewise
 * @param leftTravel how far the left rims have rolled since the start, in m, less what they rolled
 *     back
 * @param rightTravel likewise
 * @param distance driven since the start, in m
 */
public record Truth(
    Pose pose,
    Twist motion,
    double left,
    double right,
    double leftTravel,
    double rightTravel,
    double distance) {
  public boolean stands() {
    return left == 0 && right == 0;
  }

  Truth withPose(Pose other) {
    return new Truth(other, motion, left, right, leftTravel, rightTravel, distance);
  }
}
