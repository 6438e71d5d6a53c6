package dev.underway.simulation.world;

/**
 * The physics of a vehicle with two driven sides.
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
    double motorTimeout) {

  /** One of the two driven sides. */
  public enum Side {
    LEFT,
    RIGHT
  }

  /** A side's speed after it has tried for some seconds to reach another. */
  double approach(double speed, double wanted, double seconds) {
    double target = Math.max(-topSpeed, Math.min(wanted, topSpeed));
    // A side that is to reverse first brakes to a standstill.
    double goal = speed * target < 0 ? 0 : target;
    double most = (Math.abs(goal) > Math.abs(speed) ? acceleration : braking) * seconds;
    return Math.abs(goal - speed) <= most ? goal : speed + Math.copySign(most, goal - speed);
  }
}
