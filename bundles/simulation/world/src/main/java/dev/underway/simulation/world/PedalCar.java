package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;

/**
 * The physics of a car with a throttle, a brake and no speed loop. Its pose is the middle of the
 * rear axle, and its tyres never slide.
 *
 * @param drivetrain the true one, which may differ from that of the vehicle's file
 * @param steeringLag the steering's time constant, in s
 * @param motorTimeout with no command for this many seconds it brakes, and the steering stays put
 */
public record PedalCar(
    Kinematics.Ackermann kinematics, Drivetrain drivetrain, double steeringLag, double motorTimeout)
    implements Physics {
  @Override
  public Dynamics start(Chance chance) {
    return new Dynamics() {
      private double angle;

      @Override
      public Step advance(Truth before, Orders orders, double seconds) {
        double most = kinematics.maxSteering();
        double aim = Math.max(-most, Math.min(orders.of(Actuator.STEERING).orElse(angle), most));
        double from = angle;
        angle = aim + (from - aim) * StrictMath.exp(-seconds / steeringLag);
        Command.Pedals pedals =
            new Command.Pedals(
                orders.of(Actuator.THROTTLE).orElse(0),
                orders.of(Actuator.BRAKE).orElse(1),
                angle,
                before.left());
        double speed = drivetrain.speedAfter(before.left(), pedals, seconds);
        Twist mean = motion((before.left() + speed) / 2, (from + angle) / 2);
        return new Step(mean, motion(speed, angle), speed, speed);
      }
    };
  }

  private Twist motion(double speed, double angle) {
    return kinematics.motion(new Command.Steering(speed, angle));
  }
}
