package dev.underway.simulation.world;

/** What can be given orders on a body. Each {@link Physics} says what an order's value means. */
public enum Actuator {
  LEFT,
  RIGHT,
  /** A car's, in m/s. */
  SPEED,
  /** A car's, in rad to the left. */
  STEERING,
  /** A car's, from −1 to 1. */
  THROTTLE,
  /** A car's, from 0 to 1. */
  BRAKE
}
