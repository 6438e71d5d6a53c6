package dev.underway.estimators.inertial;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.estimators.inertial.Accelerometer.Batch;
import dev.underway.estimators.inertial.InertialPlugin.Config;

/**
 * The speed, the heading, and the gravity that leaks into each axis.
 *
 * <p>The forward force changes the speed. The sideways force, over the speed, turns the heading. So
 * where the compass turns more or less than that, the speed is wrong, and the filter corrects it.
 */
final class Movement {
  private static final int HEADING = 0;
  private static final int SPEED = 1;

  /** What leaks into x is a lasting offset and a wander; the next of each is for y. */
  private static final int OFFSET = 2;

  private static final int WANDER = 4;

  /** How far from level a sensor may be mounted or parked, in m/s² of gravity: about 2°. */
  private static final double OFFSET_SIGMA = 0.35;

  /** Below so many m/s the sideways force says too little about the turn. */
  private static final double CRAWL = 0.5;

  /** The heading then walks by so many rad per √s. */
  private static final double BLIND_TURNING = 0.15;

  /** A sideways force below this, in m/s², is mostly vibration, which would pass for speed. */
  private static final double TURNING = 0.2;

  /** It is smoothed over so many s to judge that. */
  private static final double SMOOTHING = 0.2;

  private final Gaussian state = new Gaussian(6);
  private double sideways;
  private double turnRate;

  Movement() {
    state.reset(HEADING, 0, Math.PI * Math.PI);
    park();
  }

  /** Takes over from another estimator. */
  void resume(Rotation heading, double variance, double speed, double speedVariance) {
    state.reset(HEADING, heading.radians(), variance);
    state.reset(SPEED, speed, speedVariance);
  }

  /** Takes over what leaks into the axes, in m/s². */
  void resume(Point leak, double variance) {
    state.reset(OFFSET, leak.x(), variance);
    state.reset(OFFSET + 1, leak.y(), variance);
  }

  /** The vehicle has come to stand on ground of unknown slope. */
  void park() {
    for (int axis = 0; axis < 2; axis++) {
      state.reset(OFFSET + axis, state.mean(OFFSET + axis), OFFSET_SIGMA * OFFSET_SIGMA);
    }
  }

  /** At rest the speed is zero, and all that the accelerometer reads is gravity. */
  void stand(Batch batch, double seconds, Config config) {
    wander(seconds, config);
    state.reset(SPEED, 0, 0);
    // It may be turned by hand, or on the spot.
    state.add(HEADING, 0, BLIND_TURNING * BLIND_TURNING * seconds / 100);
    double variance = Math.max(1e-6, config.stillVibration() * config.stillVibration() / 10);
    Point surprise = batch.force().minus(leak());
    state.observe(surprise.x(), variance, OFFSET, WANDER);
    state.observe(surprise.y(), variance, OFFSET + 1, WANDER + 1);
    sideways = 0;
    turnRate = 0;
  }

  void move(Batch batch, double seconds, Config config) {
    wander(seconds, config);
    double step = seconds / batch.gain();
    Point change = batch.force().minus(leak()).times(step);
    double noise = batch.variance() * step * step;
    double before = state.mean(SPEED);
    double after = config.useTurns() ? before + change.x() : vectorSum(before, change);
    turn(change.y(), (before + after) / 2, noise, seconds, config.useTurns());
    state.add(SPEED, after - before, noise);
    state.inherit(SPEED, OFFSET, -step);
    state.inherit(SPEED, WANDER, -step);
  }

  /** No sample has come, so speed and heading only grow less certain. */
  void coast(double seconds) {
    state.add(HEADING, 0, BLIND_TURNING * BLIND_TURNING * seconds);
    state.add(SPEED, 0, seconds * seconds);
  }

  /** Takes a heading that was read {@code age} s ago. */
  void see(Compass.Reading reading, double age) {
    Rotation now = reading.heading().plus(new Rotation(turnRate * age));
    state.observe(now.minus(heading()).radians(), reading.variance(), HEADING);
  }

  /** The thesis's step: the length of the velocity after a change, both in m/s. */
  static double vectorSum(double speed, Point change) {
    double forward = speed + change.x();
    return Math.copySign(new Point(forward, change.y()).length(), forward);
  }

  Rotation heading() {
    return new Rotation(state.mean(HEADING));
  }

  Twist velocity() {
    return new Twist(state.mean(SPEED), turnRate);
  }

  /** What the axes read of gravity, in m/s². */
  Point leak() {
    return new Point(
        state.mean(OFFSET) + state.mean(WANDER), state.mean(OFFSET + 1) + state.mean(WANDER + 1));
  }

  double headingVariance() {
    return state.variance(HEADING);
  }

  double speedVariance() {
    return state.variance(SPEED);
  }

  /** Turns by a sideways change of velocity in m/s, whose variance is {@code noise}. */
  private void turn(double change, double speed, double noise, double seconds, boolean learn) {
    double share = Math.min(1, seconds / SMOOTHING);
    double known = sideways;
    sideways += share * (change / seconds - sideways);
    if (!learn || Math.abs(speed) < CRAWL) {
      turnRate = Math.abs(speed) < CRAWL ? 0 : sideways / speed;
      state.add(HEADING, 0, BLIND_TURNING * BLIND_TURNING * seconds * (learn ? 1 : 10));
      return;
    }
    turnRate = sideways / speed;
    state.add(HEADING, change / speed, noise / (speed * speed));
    state.inherit(HEADING, OFFSET + 1, -seconds / speed);
    state.inherit(HEADING, WANDER + 1, -seconds / speed);
    if (Math.abs(known) > TURNING) {
      state.inherit(HEADING, SPEED, -change / (speed * speed));
    }
  }

  private void wander(double seconds, Config config) {
    double sigma = Accelerometer.GRAVITY * Math.toRadians(config.wanderDeg());
    double kept = StrictMath.exp(-seconds / config.wanderTime());
    for (int axis = 0; axis < 2; axis++) {
      // The wander is as wide at the start as ever after.
      double wider = state.variance(WANDER + axis) == 0 ? 1 : 1 - kept * kept;
      state.scale(WANDER + axis, kept);
      state.add(WANDER + axis, 0, sigma * sigma * wider);
    }
  }
}
