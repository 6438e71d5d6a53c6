package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;

/**
 * The physics of a car with a speed loop and a steering servo. Its pose is the middle of the rear
 * axle. Asked for more than its grip, it slides on the tightest arc that the tyres hold.
 *
 * @param topSpeed in m/s
 * @param acceleration in m/s², and braking likewise
 * @param steeringLag the servo's time constant, in s
 * @param mostSteeringOffset the wheels are off by an angle drawn within plus and minus this, in rad
 * @param grip the most sideways acceleration, in m/s²
 * @param motorTimeout with no command for this many seconds it brakes, and the servo stays put
 */
public record Car(
    Kinematics.Ackermann kinematics,
    double topSpeed,
    double acceleration,
    double steeringLag,
    double mostSteeringOffset,
    double grip,
    double motorTimeout)
    implements Physics {

  @Override
  public Dynamics start(Chance chance) {
    double offset = chance.drawn("steering", -mostSteeringOffset, mostSteeringOffset);
    return new Dynamics() {
      private double servo;

      @Override
      public Step advance(Truth before, Orders orders, double seconds) {
        double wanted = within(orders.of(Actuator.SPEED).orElse(0), topSpeed);
        double change = wanted - before.left();
        double most = acceleration * seconds;
        double speed = Math.abs(change) <= most ? wanted : before.left() + within(change, most);
        double from = servo;
        double aim = within(orders.of(Actuator.STEERING).orElse(servo), kinematics.maxSteering());
        servo = aim + (from - aim) * StrictMath.exp(-seconds / steeringLag);
        Twist mean = motion((before.left() + speed) / 2, (from + servo) / 2 + offset);
        return new Step(mean, motion(speed, servo + offset), speed, speed);
      }
    };
  }

  private Twist motion(double speed, double steering) {
    double angle = within(steering, kinematics.maxSteering());
    double turnRate = kinematics.motion(new Command.Steering(speed, angle)).turnRate();
    return new Twist(speed, within(turnRate, grip / Math.abs(speed)));
  }

  private static double within(double value, double most) {
    return Math.max(-most, Math.min(value, most));
  }
}
