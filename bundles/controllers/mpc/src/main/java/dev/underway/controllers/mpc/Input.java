package dev.underway.controllers.mpc;

/**
 * A command as the two numbers that are optimised.
 *
 * @param speed in m/s
 * @param turn the turn rate in rad/s, or a car's steering angle in rad
 */
record Input(double speed, double turn) {
  /** The input a share of the way from this to another. */
  Input towards(Input other, double share) {
    return new Input(speed + share * (other.speed - speed), turn + share * (other.turn - turn));
  }

  /** Paths lead forwards. Braking a vehicle that is reversing is left to the guard. */
  Input forwards() {
    return new Input(Math.max(0, speed), turn);
  }
}
