package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Kinematics;
import java.util.Random;

/**
 * Two wheels with a DC motor each, as on the RUNES robot. The rims' speeds in its {@link Truth} are
 * by the stated radius, as an encoder takes them.
 *
 * @param radiusError each wheel's true radius is off by up to this share
 * @param slip of each wheel, in m per √m rolled
 * @param noLoadSpeed of a rim at full duty without friction, in m/s
 * @param motorLag the time constant of a motor with its load, in s
 * @param friction the share of full duty that dry friction takes
 * @param motorTimeout a motor that gets no command for this many seconds is switched off
 */
public record DifferentialDrive(
    Kinematics.Differential sides,
    double wheelRadius,
    double radiusError,
    double slip,
    int edges,
    double noLoadSpeed,
    double motorLag,
    double friction,
    double motorTimeout)
    implements DutyDriven {

  @Override
  public Dynamics start(Chance chance) {
    double leftSize = 1 + chance.drawn("left radius", -radiusError, radiusError);
    double rightSize = 1 + chance.drawn("right radius", -radiusError, radiusError);
    Random ground = chance.stream("slip");
    return (before, orders, seconds) -> {
      double left = spun(before.left(), orders.of(Actuator.LEFT).orElse(0), seconds);
      double right = spun(before.right(), orders.of(Actuator.RIGHT).orElse(0), seconds);
      Twist mean =
          sides.motion(
              slipping(leftSize * (before.left() + left) / 2, seconds, ground),
              slipping(rightSize * (before.right() + right) / 2, seconds, ground));
      return new Step(mean, sides.motion(leftSize * left, rightSize * right), left, right);
    };
  }

  private double spun(double speed, double duty, double seconds) {
    double share = 1 - StrictMath.exp(-seconds / motorLag);
    double free = speed + share * (noLoadSpeed * Math.max(-1, Math.min(duty, 1)) - speed);
    double lost = share * noLoadSpeed * friction;
    return Math.abs(free) <= lost ? 0 : free - Math.copySign(lost, free);
  }

  private double slipping(double speed, double seconds, Random ground) {
    return speed + slip * Math.sqrt(Math.abs(speed) / seconds) * ground.nextGaussian();
  }
}
