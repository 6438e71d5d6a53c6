package dev.underway.api.vehicle;

import dev.underway.api.geometry.Twist;
import java.util.Optional;

/** How a vehicle's wheels move it, if they do not slip. Later releases may add kinds. */
public sealed interface Kinematics {
  /** The kinds, as plugins name them in what they need. */
  enum Kind {
    DIFFERENTIAL,
    ACKERMANN
  }

  Kind kind();

  /** The motion that a command asks for. */
  Twist motion(Command command);

  /** The speed, with a turn in this vehicle's own terms, that comes nearest to a motion. */
  Command command(Twist motion);

  /** The radius of the tightest turn, in m; zero if the vehicle may spin on the spot. */
  double turningRadius();

  /**
   * Two driven sides, skid steering included. The pose is midway between them.
   *
   * @param halfTrack from the centre to either side, in m
   * @param counterRotation whether the sides may turn in opposite directions
   */
  record Differential(double halfTrack, boolean counterRotation) implements Kinematics {
    @Override
    public Kind kind() {
      return Kind.DIFFERENTIAL;
    }

    @Override
    public Twist motion(Command command) {
      if (command instanceof Command.Velocity velocity) {
        return new Twist(velocity.speed(), velocity.turnRate());
      }
      throw new IllegalArgumentException("differential steering cannot take " + command);
    }

    /** The motion that two sides' speeds give, each in m/s. */
    public Twist motion(double left, double right) {
      return new Twist((left + right) / 2, (right - left) / (2 * halfTrack));
    }

    @Override
    public Command command(Twist motion) {
      return new Command.Velocity(motion.speed(), motion.turnRate());
    }

    @Override
    public double turningRadius() {
      return counterRotation ? 0 : halfTrack;
    }

    /** The left side's speed in a motion, in m/s. */
    public double left(Twist motion) {
      return motion.speed() - motion.turnRate() * halfTrack;
    }

    /** The right side's speed in a motion, in m/s. */
    public double right(Twist motion) {
      return motion.speed() + motion.turnRate() * halfTrack;
    }
  }

  /**
   * A car. The pose is the middle of the rear axle.
   *
   * @param wheelbase in m
   * @param maxSteering the largest steering angle to either side, in rad
   * @param steeringLag the time constant with which the wheels follow the command, in s
   * @param drivetrain of a car that has no speed loop, and so is driven by {@link Command.Pedals}
   */
  record Ackermann(
      double wheelbase, double maxSteering, double steeringLag, Optional<Drivetrain> drivetrain)
      implements Kinematics {
    /** With a speed loop, and steering that follows at once. */
    public Ackermann(double wheelbase, double maxSteering) {
      this(wheelbase, maxSteering, 0, Optional.empty());
    }

    @Override
    public Kind kind() {
      return Kind.ACKERMANN;
    }

    @Override
    public Twist motion(Command command) {
      if (command instanceof Command.Pedals pedals) {
        return motion(new Command.Steering(pedals.speed(), pedals.angle()));
      }
      if (command instanceof Command.Steering steering) {
        double curvature = StrictMath.tan(steering.angle()) / wheelbase;
        return new Twist(steering.speed(), steering.speed() * curvature);
      }
      Command.Velocity velocity = (Command.Velocity) command;
      return new Twist(velocity.speed(), velocity.turnRate());
    }

    @Override
    public Command command(Twist motion) {
      double angle =
          motion.speed() == 0 ? 0 : StrictMath.atan(wheelbase * motion.turnRate() / motion.speed());
      return new Command.Steering(
          motion.speed(), Math.max(-maxSteering, Math.min(angle, maxSteering)));
    }

    @Override
    public double turningRadius() {
      return wheelbase / StrictMath.tan(maxSteering);
    }
  }
}
