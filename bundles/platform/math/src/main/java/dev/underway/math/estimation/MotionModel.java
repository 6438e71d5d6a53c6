package dev.underway.math.estimation;

import dev.underway.api.geometry.Twist;
import dev.underway.api.sensing.Bias;
import dev.underway.api.vehicle.Kinematics;

/**
 * Moves a belief by a {@link Motion}, through the biases that stand between what a source tells and
 * what the vehicle does. A bias joins the belief when it first matters.
 *
 * @param distanceSigma the slip of wheels along the way, in m per √m driven
 * @param turnSigma their slip in turns, in rad per √rad turned
 */
public record MotionModel(Kinematics kinematics, double distanceSigma, double turnSigma) {
  /** The passing turn that the ground adds, in rad/m. */
  public static final String SWERVE = "swerve";

  private static final Bias.Prior ODOMETRY_DISTANCE =
      new Bias.Prior(Bias.DISTANCE_SCALE, 1, 0.05, 2e-3);
  private static final Bias.Prior ODOMETRY_TURN = new Bias.Prior(Bias.TURN_SCALE, 1, 0.03, 1e-4);
  private static final Bias.Prior DRIFT = new Bias.Prior(Bias.HEADING_DRIFT, 0, 0.003, 1e-5);
  private static final Bias.Prior WHEEL_DISTANCE =
      new Bias.Prior(Bias.DISTANCE_SCALE, 1, 0.03, 1e-3);
  private static final Bias.Prior SKID_TURN = new Bias.Prior(Bias.TURN_SCALE, 1, 0.25, 3e-3);
  private static final Bias.Prior STEERED_TURN = new Bias.Prior(Bias.TURN_SCALE, 1, 0.1, 3e-3);
  private static final Bias.Prior SKID_VEER = new Bias.Prior(Bias.VEER, 0, 0.01, 3e-4);
  private static final Bias.Prior STEERED_VEER = new Bias.Prior(Bias.VEER, 0, 0.04, 3e-4);
  private static final Bias.Prior GROUND = new Bias.Prior(SWERVE, 0, 0.02, 0);

  /**
   * Factors on the variances that odometry states, fitted to real logs: slip along the way comes in
   * bursts, and a part of the error in turns is learned as biases.
   */
  private static final double STATED_DISTANCE = 2;

  private static final double STATED_TURN = 0.7;

  /** The distance in m over which the ground's swerve changes. */
  private static final double GROUND_LENGTH = 1;

  /** The heading's noise from bumps, in rad per √m. */
  private static final double BUMPS = 0.005;

  /** By what share the two wheels of an axle differ in size, as a sigma. */
  private static final double UNEQUAL_WHEELS = 0.015;

  /** Beyond this many sigmas from the gyro, the wheels are taken to have skidded. */
  private static final double SKID = 3;

  /** The least noise of a gyro's turn, in rad² per s. */
  private static final double GYRO_FLOOR = 1e-8;

  /** Moves the belief to the end of the motion. */
  public void predict(Belief belief, Motion motion) {
    predict(belief, motion, Approximation.TANGENT);
  }

  /** The same, with a chosen way of carrying the uncertainty along the arc. */
  public void predict(Belief belief, Motion motion, Approximation approximation) {
    belief.wander(motion.seconds());
    if (isStill(motion) && motion.gyro().isEmpty()) {
      return;
    }
    if (motion.gyro().isPresent()) {
      compare(belief, motion, motion.gyro().get());
    }
    belief.drive(distance(belief, motion), turn(belief, motion), approximation);
    if (motion.source() != Motion.Source.ODOMETRY) {
      double kept = GROUND_LENGTH / (GROUND_LENGTH + Math.abs(motion.distance()));
      belief.fade(belief.include(GROUND), kept, GROUND.sigma());
    }
  }

  /** The true velocity during a motion. Biases that it needs join the belief. */
  public Twist velocity(Belief belief, Motion motion) {
    if (isStill(motion) && motion.gyro().isEmpty()) {
      return Twist.ZERO;
    }
    return new Twist(
        distance(belief, motion).value() / motion.seconds(),
        turn(belief, motion).value() / motion.seconds());
  }

  private static boolean isStill(Motion motion) {
    return motion.source() != Motion.Source.ODOMETRY
        && motion.distance() == 0
        && motion.turn() == 0;
  }

  private Uncertain distance(Belief belief, Motion motion) {
    boolean odometry = motion.source() == Motion.Source.ODOMETRY;

    int scale = belief.include(odometry ? ODOMETRY_DISTANCE : WHEEL_DISTANCE);
    double noise = motion.distanceVariance() * (odometry ? STATED_DISTANCE : 1);
    if (!odometry || noise == 0) {
      noise += distanceSigma * distanceSigma * Math.abs(motion.distance());
    }
    return new Uncertain(
        belief.mean(scale) * motion.distance(),
        new Slopes().add(scale, telling(motion, motion.distance(), motion.distanceVariance())),
        noise);
  }

  /**
   * The part of an amount that can tell of its scale. The noise of wheels at rest cannot: nothing
   * moves with it, so it would teach a scale of zero.
   */
  private static double telling(Motion motion, double amount, double variance) {
    boolean noise = motion.source() == Motion.Source.WHEELS && amount * amount < 16 * variance;
    return noise ? 0 : amount;
  }

  /** The turn by the source and the gyro together, each weighted by its certainty. */
  private Uncertain turn(Belief belief, Motion motion) {
    Uncertain told = toldTurn(belief, motion);
    if (motion.gyro().isEmpty()) {
      return told;
    }
    Motion.Gyro gyro = motion.gyro().get();
    int bias = belief.include(gyroBias(gyro));
    double seen = gyro.turn() - belief.mean(bias) * motion.seconds();
    double gyroNoise = gyroNoise(motion, gyro);
    double toldNoise = withSkid(told.noise(), seen - told.value(), gyroNoise);
    double trust = toldNoise / (toldNoise + gyroNoise);
    return new Uncertain(
        told.value() + trust * (seen - told.value()),
        told.slopes().times(1 - trust).add(bias, -trust * motion.seconds()),
        trust * gyroNoise);
  }

  /** Learns from the gap between the gyro and the source. At rest, that is the gyro's bias. */
  private void compare(Belief belief, Motion motion, Motion.Gyro gyro) {
    Uncertain told = toldTurn(belief, motion);
    int bias = belief.include(gyroBias(gyro));
    Slopes slopes = told.slopes().add(bias, motion.seconds());
    double gap = gyro.turn() - told.value() - belief.mean(bias) * motion.seconds();
    double gyroNoise = gyroNoise(motion, gyro);
    double toldNoise = withSkid(told.noise(), gap, gyroNoise + belief.variance(slopes));
    belief.update(slopes, gap, toldNoise + gyroNoise);
  }

  private static double withSkid(double noise, double gap, double otherVariance) {
    return gap * gap > SKID * SKID * (noise + otherVariance) ? gap * gap : noise;
  }

  private static double gyroNoise(Motion motion, Motion.Gyro gyro) {
    return Math.max(gyro.variance(), GYRO_FLOOR * motion.seconds());
  }

  private static Bias.Prior gyroBias(Motion.Gyro gyro) {
    return new Bias.Prior(gyro.sensor() + ".bias", 0, 0.01, 1e-4);
  }

  private Uncertain toldTurn(Belief belief, Motion motion) {
    double distance = motion.distance();
    double slip =
        turnSigma * turnSigma * Math.abs(motion.turn()) + BUMPS * BUMPS * Math.abs(distance);
    if (motion.source() == Motion.Source.ODOMETRY) {

      int scale = belief.include(ODOMETRY_TURN);
      int drift = belief.include(DRIFT);

      return new Uncertain(
          belief.mean(scale) * motion.turn() + belief.mean(drift) * motion.seconds(),
          new Slopes().add(scale, motion.turn()).add(drift, motion.seconds()),
          motion.turnVariance() > 0 ? motion.turnVariance() * STATED_TURN : slip);
    }
    boolean car = kinematics.kind() == Kinematics.Kind.ACKERMANN;
    int scale = belief.include(car ? STEERED_TURN : SKID_TURN);
    Bias.Prior veering = car ? STEERED_VEER : SKID_VEER;
    if (motion.source() == Motion.Source.WHEELS
        && kinematics instanceof Kinematics.Differential sides) {
      // Each wheel errs by itself, which turns a narrow vehicle the most.
      double track = 2 * sides.halfTrack();
      veering = new Bias.Prior(Bias.VEER, 0, UNEQUAL_WHEELS / track, SKID_VEER.wander());
      slip += distanceSigma * distanceSigma * Math.abs(distance) / (track * track);
    }
    int veer = belief.include(veering);
    int swerve = belief.include(GROUND);
    return new Uncertain(
        belief.mean(scale) * motion.turn() + (belief.mean(veer) + belief.mean(swerve)) * distance,
        new Slopes()
            .add(scale, telling(motion, motion.turn(), motion.turnVariance()))
            .add(veer, distance)
            .add(swerve, distance),
        motion.turnVariance() + slip);
  }
}
