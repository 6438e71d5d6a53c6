package dev.underway.simulation.world;

import dev.underway.api.geometry.Twist;
import java.util.List;

/**
 * The Plymouth rover's dynamics: four wheels, each with a DC motor, that skid in every turn. The
 * paper's torques and wheel rates are here forces and speeds at the rims.
 *
 * @param leastAlpha the kinematic turn rate over the true one is drawn between this
 * @param mostAlpha and this
 * @param mostWeakness one side gets up to this share less voltage
 * @param motorTimeout a side that gets no command for this many seconds is switched off
 */
public record SkidDynamics(
    Chassis chassis,
    Motors motors,
    Ground ground,
    double wheelRadius,
    int edges,
    double leastAlpha,
    double mostAlpha,
    double mostWeakness,
    double motorTimeout)
    implements DutyDriven {
  private static final double GRAVITY = 9.8;
  private static final int MOTORS_PER_SIDE = 2;

  /** A contact patch is summed over so many points each way. */
  private static final int GRID = 4;

  /** A rim that is slower than this many m/s stands. */
  private static final double STANDING = 1e-6;

  /** The body's steps cannot follow a motor whose time constant is below this many s. */
  private static final double QUICKEST = 0.005;

  public SkidDynamics {
    double damping =
        MOTORS_PER_SIDE * motors.stallTorque() / motors.noLoadRate() / (wheelRadius * wheelRadius);
    if (2 * Math.min(chassis.driving(), chassis.turning(mostAlpha)) / damping < QUICKEST) {
      throw new IllegalArgumentException(
          "the body is too light for its motors: they would answer within 5 ms");
    }
  }

  /**
   * In kg and m.
   *
   * @param track between the middles of the left and the right wheels
   * @param wheelbase between the middles of the front and the rear contact patches
   * @param patch the length of each
   */
  public record Chassis(
      double mass, double length, double track, double wheelWidth, double wheelbase, double patch) {
    /** The mass matrix has the sum of this and {@link #turning} on its diagonal, in kg. */
    double driving() {
      return mass / 4;
    }

    /** Off its diagonal it has {@link #driving} less this. The body is an even rectangle. */
    double turning(double alpha) {
      double width = track - wheelWidth;
      return mass * (length * length + width * width) / 12 / (alpha * track * track);
    }
  }

  /**
   * The bridge and each of the motors.
   *
   * @param leastPwm below this command, out of 255, the bridge gives nothing
   * @param volts from there on, its voltage as a polynomial in the command, lowest power first
   * @param stallTorque in N m per V
   * @param noLoadRate in rad/s per V
   */
  public record Motors(int leastPwm, List<Double> volts, double stallTorque, double noLoadRate) {
    public Motors {
      volts = List.copyOf(volts);
    }

    /** The voltage at a duty from −1 to 1. */
    public double voltage(double duty) {
      long pwm = Math.round(255 * Math.min(Math.abs(duty), 1));
      double sum = 0;
      for (int power = volts.size() - 1; power >= 0; power--) {
        sum = sum * (double) pwm + volts.get(power);
      }
      return pwm < leastPwm ? 0 : Math.signum(duty) * sum;
    }
  }

  /**
   * Between the tyres and the floor.
   *
   * @param rolling the coefficient of rolling resistance
   * @param sliding that of sliding friction
   * @param shearModulus the shear, in m, at which the stress has reached 63% of sliding
   */
  public record Ground(double rolling, double sliding, double shearModulus) {}

  @Override
  public Dynamics start(Chance chance) {
    return new Rover(
        chance.drawn("alpha", leastAlpha, mostAlpha),
        chance.drawn("weakness", -mostWeakness, mostWeakness));
  }

  private final class Rover implements Dynamics {
    private final double alpha;
    private final double weakness;
    private final double sideWeight = chassis.mass() * GRAVITY / 2;

    // The inverse of the mass matrix: a side's answer to a push on itself, and on the other.
    private final double own;
    private final double other;

    private double left;
    private double right;

    /** The weakness is the left side's if it is positive, and else the right's. */
    Rover(double alpha, double weakness) {
      this.alpha = alpha;
      this.weakness = weakness;
      double driving = chassis.driving();
      double turning = chassis.turning(alpha);
      own = (1 / driving + 1 / turning) / 4;
      other = (1 / driving - 1 / turning) / 4;
    }

    @Override
    public Step advance(Truth before, Orders orders, double seconds) {
      left = before.left();
      right = before.right();
      push(
          drive(left, orders.of(Actuator.LEFT).orElse(0), weakness) * seconds,
          drive(right, orders.of(Actuator.RIGHT).orElse(0), -weakness) * seconds);
      skid(seconds);
      roll(seconds);
      Twist mean = motion((before.left() + left) / 2, (before.right() + right) / 2);
      return new Step(mean, motion(left, right), left, right);
    }

    private Twist motion(double leftRim, double rightRim) {
      return new Twist((leftRim + rightRim) / 2, (rightRim - leftRim) / (alpha * chassis.track()));
    }

    /** By impulses in N s. */
    private void push(double onLeft, double onRight) {
      left += own * onLeft + other * onRight;
      right += other * onLeft + own * onRight;
    }

    /** One side's force, in N. */
    private double drive(double rim, double duty, double weaker) {
      double volts = motors.voltage(duty) * (1 - Math.max(0, weaker));
      double induced = rim / wheelRadius / motors.noLoadRate();
      return MOTORS_PER_SIDE * motors.stallTorque() * (volts - induced) / wheelRadius;
    }

    /** Shear can end a turn, but never reverse it. */
    private void skid(double seconds) {
      if (left != right) {
        double onLeft = shear(left, 1) * seconds;
        double onRight = shear(right, -1) * seconds;
        double undone = (own - other) * (onLeft - onRight) / (right - left);
        push(onLeft / Math.max(1, undone), onRight / Math.max(1, undone));
      }
    }

    /**
     * The force along one side, in N. A bit of tread is sheared by how far it has slid since it met
     * the floor. The rear patch mirrors the front one.
     */
    private double shear(double rim, int leftwards) {
      Twist motion = motion(left, right);
      double sum = 0;
      for (int i = 0; i < GRID; i++) {
        double into = chassis.patch() * (i + 0.5) / GRID;
        double sideways = motion.turnRate() * ((chassis.wheelbase() + chassis.patch()) / 2 - into);
        for (int j = 0; j < GRID; j++) {
          double y =
              leftwards * chassis.track() / 2 + chassis.wheelWidth() * ((j + 0.5) / GRID - 0.5);
          double along = motion.speed() - motion.turnRate() * y - rim;
          double sliding = Math.sqrt(along * along + sideways * sideways);
          if (sliding > 0) {
            double slid = sliding * into / Math.abs(rim);
            sum += -StrictMath.expm1(-slid / ground.shearModulus()) * along / sliding;
          }
        }
      }
      return ground.sliding() * sideWeight * sum / (GRID * GRID);
    }

    /** Rolling resistance can stop a side, but never reverse it. */
    private void roll(double seconds) {
      double most = ground.rolling() * sideWeight * seconds;
      push(
          Math.max(-most, Math.min(-left / own, most)),
          Math.max(-most, Math.min(-right / own, most)));
      left = Math.abs(left) < STANDING ? 0 : left;
      right = Math.abs(right) < STANDING ? 0 : right;
    }
  }
}
