package dev.underway.api.vehicle;

/** What a vehicle is told to do. Wheel loops sit below it. Later releases may add kinds. */
public sealed interface Command {
  /** Stand still. */
  Command STOP = new Velocity(0, 0);

  /**
   * A speed and a turn rate. Every vehicle takes it: for a car, the guard turns it into {@link
   * Steering}.
   *
   * @param speed in m/s, positive forwards
   * @param turnRate in rad/s, positive to the left, as if the wheels did not slip
   */
  record Velocity(double speed, double turnRate) implements Command {}

  /**
   * A speed and a steering angle, for a car.
   *
   * @param speed in m/s, positive forwards
   * @param angle in rad, positive to the left
   */
  record Steering(double speed, double angle) implements Command {}
}
