package dev.underway.math.estimation;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;

/**
 * The motion that the commands should have caused, with motors that ramp at their limits and
 * steering that lags.
 */
final class CommandedMotion {
  /** How far, in s, real motors may lead or lag the ramp. It makes changes of speed less sure. */
  private static final double LAG = 0.05;

  private final Kinematics kinematics;
  private final Limits limits;
  private final Track distance;
  private final Track turn;
  private Twist velocity;
  private double time;

  /** Of a car's wheels, in 1/m. */
  private double curvature;

  CommandedMotion(Vehicle vehicle, double start, Command command) {
    kinematics = vehicle.kinematics();
    limits = vehicle.limits();
    distance = new Track(start, 0);
    turn = new Track(start, 0);
    velocity = kinematics.motion(command);
    time = start;
    curvature = curvature(command);
  }

  /** Takes the command that has held since the last call. */
  void advance(double now, Command command) {
    double seconds = now - time;
    if (seconds <= Track.INSTANT) {
      return;
    }
    Twist target = kinematics.motion(command);
    Twist mean;
    Twist reached;
    if (kinematics instanceof Kinematics.Differential sides) {
      Ramp left = ramp(sides.left(velocity), sides.left(target), seconds);
      Ramp right = ramp(sides.right(velocity), sides.right(target), seconds);
      mean = sides.motion(left.mean, right.mean);
      reached = sides.motion(left.reached, right.reached);
    } else {
      Ramp speed = ramp(velocity.speed(), target.speed(), seconds);
      double before = curvature;
      double lag = ((Kinematics.Ackermann) kinematics).steeringLag();
      double wanted = curvature(command);
      curvature = wanted + (before - wanted) * StrictMath.exp(-seconds / lag);
      mean = new Twist(speed.mean, speed.mean * (wanted + (before - curvature) * lag / seconds));
      reached = new Twist(speed.reached, speed.reached * curvature);
    }
    add(distance, now, mean.speed() * seconds, velocity.speed(), reached.speed());
    add(turn, now, mean.turnRate() * seconds, velocity.turnRate(), reached.turnRate());
    velocity = reached;
    time = now;
  }

  Track distance() {
    return distance;
  }

  Track turn() {
    return turn;
  }

  private static void add(Track track, double now, double amount, double before, double after) {
    double doubt = LAG * (after - before);
    track.addAmount(now, amount, doubt * doubt);
    track.continueAt(after);
  }

  /** Where a command turns a car's wheels to. They turn at rest too. */
  private double curvature(Command command) {
    Twist motion =
        kinematics.motion(
            command instanceof Command.Steering steering
                ? new Command.Steering(1, steering.angle())
                : command);
    return motion.speed() == 0 ? curvature : motion.turnRate() / motion.speed();
  }

  private record Ramp(double mean, double reached) {}

  private Ramp ramp(double from, double to, double seconds) {
    double limit = (to - from) * from < 0 ? limits.braking() : limits.acceleration();
    double needed = Math.abs(to - from) / limit;
    if (needed <= seconds) {
      return new Ramp(to - (to - from) * needed / seconds / 2, to);
    }
    double reached = from + Math.copySign(limit * seconds, to - from);
    return new Ramp((from + reached) / 2, reached);
  }
}
