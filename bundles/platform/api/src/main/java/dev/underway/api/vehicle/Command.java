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

  /**
   * Throttle, brake and steering, for a car with a {@link Drivetrain}. Such a car takes the other
   * kinds too, which the guard turns into this one.
   *
   * @param throttle from −1 to 1, positive forwards
   * @param brake from 0 to 1; any brake cuts the throttle
   * @param angle in rad, positive to the left
   * @param speed what this is expected to bring about, in m/s, for all that reasons in speeds. A
   *     controller gives the speed that it aims at, and the guard the one that the drivetrain gives
   */
  record Pedals(double throttle, double brake, double angle, double speed) implements Command {
    public Pedals {
      if (!Double.isFinite(throttle) || !Double.isFinite(brake)) {
        throw new IllegalArgumentException("the throttle and the brake must be finite");
      }
    }
  }
}
