package dev.underway.math.wheel;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Health;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;

/**
 * Holds one side's speed by its encoder: PI control with a filter on the wanted speed and another
 * on the measured one. It works out an effort, which is the speed that the unloaded motor would
 * reach, and turns that into a duty by the motor's calibration. Any thread may use it.
 */
public final class WheelLoop {
  /** The time between steps that the loop is meant for, in s. */
  public static final double PERIOD = 0.01;

  /** More than any encoder's step, in m. */
  private static final double COARSEST_EDGE = 0.02;

  /** A wheel without power that gives no edge for this many s stands. */
  private static final double SETTLING = 0.2;

  private static final Health SILENT =
      Health.degraded("its encoder does not count: the wheel is blocked, or the encoder is dead");

  private final Kinematics.Differential sides;
  private final boolean left;
  private final double braking;
  private final Tuning tuning;
  private final DutyCurve curve;
  private final double mostFeedback;

  private boolean aimed;
  private boolean stopping = true;
  private double target;
  private double reference;
  private double error;
  private double behind;
  private double unanswered;
  private double idle;
  private boolean silent;

  /**
   * For a motor of a vehicle.
   *
   * @throws RefusedException if it has no side, or its calibration cannot work
   */
  public WheelLoop(Vehicle vehicle, Device motor) {
    if (!(vehicle.kinematics() instanceof Kinematics.Differential differential)
        || motor.mount().y() == 0) {
      throw new RefusedException(
          "a wheel loop needs differential steering, and a mount whose y tells the motor's side");
    }
    sides = differential;
    left = motor.mount().y() > 0;
    braking = vehicle.limits().braking();
    tuning = Tuning.of(motor);
    curve = new DutyCurve(motor.calibration());
    mostFeedback = tuning.authority() * curve.fullSpeed();
  }

  /**
   * The true distance over what a motor's encoder counts.
   *
   * @throws RefusedException if its calibration has a wrong key or value
   */
  public static double scaleOf(Device motor) {
    return Tuning.of(motor).scale();
  }

  /** Takes the vehicle's command, which holds until the next. */
  public synchronized void aim(Command command) {
    Twist motion = sides.motion(command);
    target = left ? sides.left(motion) : sides.right(motion);
    stopping = motion.isZero();
    // The guard ramps commands, so a first one that moves is for a wheel that turns already.
    reference = aimed ? reference : target;
    idle = stopping ? idle : 0;
    aimed = true;
  }

  /** Starts again from rest, as when something else has cut the motor's power. */
  public synchronized void rest() {
    reference = 0;
    error = 0;
    behind = 0;
    unanswered = 0;
  }

  /**
   * The duty from −1 to 1 that is to hold until the next step.
   *
   * @param rolled what the encoder has counted since the last step, in m
   * @param seconds since the last step, above zero
   */
  public synchronized double step(double rolled, double seconds) {
    double due = reference * seconds;
    listen(rolled, due);
    double change = nextReference(seconds) - reference;
    reference += change;
    boolean off = stopping && reference == 0;
    idle = off && rolled == 0 ? idle + seconds : 0;
    if (off) {
      // Feedback would hunt between two edges for ever.
      rest();
      return 0;
    }
    double forward = reference + tuning.motorLag() * change / seconds;
    return curve.next(forward + feedback(forward, due - rolled, seconds));
  }

  /**
   * Whether the motor is off and its wheel has come to rest. Counting whole edges then leaves no
   * doubt about its speed, so an estimator can tell a gyro's bias from a turn.
   */
  public synchronized boolean stands() {
    return idle >= SETTLING;
  }

  /** Degraded while the encoder does not answer, and the motor runs by its calibration alone. */
  public synchronized Health health() {
    return silent ? SILENT : Health.ONLINE;
  }

  /** An encoder is given up once the integral has used all its authority on it in vain. */
  private void listen(double rolled, double due) {
    unanswered = rolled == 0 ? unanswered + due : 0;
    double patience = mostFeedback / tuning.integralGain() + COARSEST_EDGE;
    silent = rolled == 0 && (silent || Math.abs(unanswered) > patience);
  }

  /** The filter alone would never reach zero, so a stop is at least as hard as the guard's. */
  private double nextReference(double seconds) {
    double filtered = reference + share(tuning.response(), seconds) * (target - reference);
    double braked = Math.max(0, Math.abs(reference) - braking * seconds);
    return stopping ? within(filtered, braked) : filtered;
  }

  private double feedback(double forward, double shortfall, double seconds) {
    if (silent) {
      error = 0;
      behind = 0;
      return 0;
    }
    // Smoothing the difference delays the reference as much as the measurement, so a change of
    // speed is no error.
    error += share(tuning.smoothing(), seconds) * (shortfall / seconds - error);
    double effort = forward + correction();
    boolean saturated = Math.abs(effort) >= curve.fullSpeed() && effort * shortfall > 0;
    if (!saturated) {
      behind = within(behind + shortfall, mostFeedback / tuning.integralGain());
    }
    return correction();
  }

  private double correction() {
    return within(tuning.gain() * error + tuning.integralGain() * behind, mostFeedback);
  }

  /** How much of the way a first-order filter goes in one step. */
  private static double share(double timeConstant, double seconds) {
    return 1 - StrictMath.exp(-seconds / timeConstant);
  }

  private static double within(double value, double most) {
    return Math.max(-most, Math.min(value, most));
  }
}
