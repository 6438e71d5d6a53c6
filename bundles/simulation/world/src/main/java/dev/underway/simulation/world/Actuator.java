package dev.underway.simulation.world;

/** What can be given orders on a body. Each {@link Physics} says what an order's value means. */
public enum Actuator {
  LEFT,
  RIGHT,
  /** A car's, in m/s. */
  SPEED,
  /** A car's, in rad to the left. */
  STEERING
}
