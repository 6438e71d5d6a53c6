package dev.underway.api.vehicle;

/**
 * How throttle, brake and friction change the speed of a car that has no speed loop. Friction and
 * the brake only ever bring it to rest.
 *
 * @param throttle the acceleration that full throttle gives, in m/s²
 * @param friction the part of the friction that is always there, in m/s²
 * @param drag the part that grows with the speed, in m/s² per m/s
 * @param steeringDrag the part that grows with the steering angle, in m/s² per rad
 * @param brake what the full brake adds, in m/s²
 */
public record Drivetrain(
    double throttle, double friction, double drag, double steeringDrag, double brake) {
  public Drivetrain {
    if (!(throttle > friction && friction >= 0 && drag >= 0 && steeringDrag >= 0 && brake > 0)) {
      throw new IllegalArgumentException(
          "a drivetrain needs a brake, a throttle above its friction, and nothing negative");
    }
  }

  /** All the friction at a speed in m/s and a steering angle in rad, in m/s². */
  public double resistance(double speed, double angle) {
    return friction + drag * Math.abs(speed) + steeringDrag * Math.abs(angle);
  }

  /** The speed in m/s after a short time in s. Pedals beyond their travel count as at its end. */
  public double speedAfter(double speed, Command.Pedals pedals, double seconds) {
    double braking = brake * Math.max(0, Math.min(pedals.brake(), 1));
    double push = braking > 0 ? 0 : throttle * Math.max(-1, Math.min(pedals.throttle(), 1));
    double pushed = speed + push * seconds;
    double lost = (resistance(speed, pedals.angle()) + braking) * seconds;
    return Math.abs(pushed) <= lost ? 0 : pushed - Math.copySign(lost, pushed);
  }
}
