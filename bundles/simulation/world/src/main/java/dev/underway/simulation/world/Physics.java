package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;
import java.util.OptionalDouble;

/** How a kind of body answers its orders. */
public interface Physics {
  /** An order holds for so many s. */
  double motorTimeout();

  /** One body's state at rest, with whatever is drawn by seed. */
  Dynamics start(Chance chance);

  /** One body's state. */
  interface Dynamics {
    /** Moves on by some seconds from a state. */
    Step advance(Truth before, Orders orders, double seconds);
  }

  /** The orders in force. */
  interface Orders {
    /** Empty if there has been none, or the last has timed out. */
    OptionalDouble of(Actuator actuator);
  }

  /**
   * How a body moved in one step.
   *
   * @param mean its motion over the step
   * @param reached its motion at the end
   * @param left the speed of the left wheels' rims at the end, in m/s
   * @param right likewise
   */
  record Step(Twist mean, Twist reached, double left, double right) {}
}
