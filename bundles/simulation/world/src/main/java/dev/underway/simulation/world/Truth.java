package dev.underway.simulation.world;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;

/**
 * A body's true state at one moment.
 *
 * @param left the left side's speed, in m/s
 * @param right the right side's speed, in m/s
 * @param distance driven since the start, in m
 */
public record Truth(Pose pose, Twist motion, double left, double right, double distance) {
  public boolean stands() {
    return left == 0 && right == 0;
  }
}
