package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;

/**
 * The physics of a vehicle with two driven sides, each of which takes a speed in m/s.
 *
 * @param halfTrack from the centre to either side, in m
 * @param topSpeed of each side, in m/s
 * @param acceleration of a side that gains speed, in m/s²
 * @param braking of a side that loses speed, in m/s², positive
 * @param leastTurnFactor the true turn rate over the kinematic one is drawn between this
 * @param mostTurnFactor and this
 * @param groundSigma how much the ground turns the vehicle, in rad/m
 * @param groundLength the distance over which that is correlated, in m
 * @param motorTimeout a side that gets no command for this many seconds brakes to a stop
 */
public record SkidSteer(
    double halfTrack,
    double topSpeed,
    double acceleration,
    double braking,
    double leastTurnFactor,
    double mostTurnFactor,
    double groundSigma,
    double groundLength,
    double motorTimeout)
    implements Physics {

  @Override
  public Dynamics start(Chance chance) {
    double turnFactor = chance.drawn("turn", leastTurnFactor, mostTurnFactor);
    Drift ground = new Drift(groundSigma, groundLength, chance.stream("ground"));
    return (before, orders, seconds) -> {
      double left = approach(before.left(), orders.of(Actuator.LEFT).orElse(0), seconds);
      double right = approach(before.right(), orders.of(Actuator.RIGHT).orElse(0), seconds);
      Twist reached = motion(left, right, turnFactor, ground.value());
      Twist mean =
          motion(
              (before.left() + left) / 2, (before.right() + right) / 2, turnFactor, ground.value());
      ground.advance(Math.abs(mean.speed()) * seconds);
      return new Step(mean, reached, left, right);
    };
  }

  private Twist motion(double left, double right, double turnFactor, double groundCurvature) {
    double speed = (left + right) / 2;
    double kinematic = (right - left) / (2 * halfTrack);
    return new Twist(speed, turnFactor * kinematic + groundCurvature * speed);
  }

  /** A side's speed after it has tried for some seconds to reach another. */
  private double approach(double speed, double wanted, double seconds) {
    double target = Math.max(-topSpeed, Math.min(wanted, topSpeed));
    // A side that is to reverse first brakes to a standstill.
    double goal = speed * target < 0 ? 0 : target;
    double most = (Math.abs(goal) > Math.abs(speed) ? acceleration : braking) * seconds;
    return Math.abs(goal - speed) <= most ? goal : speed + Math.copySign(most, goal - speed);
  }
}
