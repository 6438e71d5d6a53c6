package dev.underway.math.reckoning;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Device;
import dev.underway.math.estimation.Motion;
import dev.underway.math.estimation.MotionSource;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Rolls a position along the heading of a gyro and a compass, and moves it towards each fix. How
 * far it goes towards a fix is left to the estimator.
 */
public final class Reckoning {
  /** No fix is taken to be better than 1 mm, so that none has infinite weight. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** How far a compass may be askew before an estimator has learned its offset, in rad. */
  private static final double ASKEW = 0.04;

  /**
   * How the heading is found.
   *
   * @param gate a compass further than this from the gyro's heading is ignored, in rad
   * @param deadBand a gyro's rate below this is taken for zero, in rad/s
   */
  public record Tuning(double gate, double deadBand) {}

  private final Context context;
  private final Handover handover;
  private final GyroCompass heading = new GyroCompass();
  private final PositionError error;
  private @Nullable MotionSource source;
  private @Nullable Point position;
  private Twist velocity = Twist.ZERO;
  private double time;

  /** Starts from the estimate that is handed over, or else from the first heading and fix. */
  public Reckoning(Context context, Handover handover) {
    this.context = context;
    this.handover = handover;
    double sigma = handover.estimate().map(Estimate::positionSigma).orElse(0.0);
    error = new PositionError(sigma * sigma);
    if (handover.estimate().isPresent()) {
      Estimate start = handover.estimate().get();
      position = start.pose().position();
      velocity = start.velocity();
      heading.set(start.pose().heading(), start.covariance(2, 2));
    }
  }

  /** The variance in m² of the position that it starts from; infinite if there is none. */
  public double startVariance() {
    return handover
        .estimate()
        .map(start -> Math.max(LEAST_VARIANCE, start.positionSigma() * start.positionSigma()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The estimate at the cycle's time, once there has been a heading and a position.
   *
   * @param gain is asked once for each fix: from its variance in m² to the share of the way to go
   *     towards it, which must be 1 while there is no position
   */
  public Optional<Estimate> step(Cycle cycle, Tuning tuning, DoubleUnaryOperator gain) {
    roll(cycle, tuning.deadBand());
    for (Measurement reading : cycle.measurements()) {
      if (reading.kind().equals(Kinds.HEADING) && reading.variances().size() > 0) {
        steer(reading, tuning.gate());
      }
    }
    for (Measurement reading : cycle.measurements()) {
      if (reading.kind().equals(Kinds.POSITION)
          && reading.variances().size() >= 2
          && heading.isKnown()) {
        correct(reading, gain);
      }
    }
    double headingSigma = StrictMath.hypot(heading.sigma(), ASKEW);
    return Optional.ofNullable(position)
        .map(at -> new Pose(at, heading.heading()))
        .map(pose -> Estimate.of(time, pose, velocity, error.sigma(), headingSigma));
  }

  private void roll(Cycle cycle, double deadBand) {
    if (source == null) {
      time = Math.min(cycle.time(), handover.estimate().map(Estimate::time).orElse(cycle.time()));
      source = new MotionSource(context, time, handover.command());
    }
    source.update(cycle);
    if (cycle.time() <= time) {
      return;
    }
    Motion motion = source.between(time, cycle.time());
    source.forgetBefore(time);
    time = cycle.time();
    Pose before = new Pose(Point.ORIGIN, heading.heading());
    double distance = motion.distance() * learned(Bias.DISTANCE_SCALE, 1);
    double turn = heading.turn(motion, deadBand);
    velocity = new Twist(distance / motion.seconds(), turn / motion.seconds());
    if (position != null) {
      Point step = before.advanced(distance, turn).position();
      position = position.plus(step);
      error.move(step);
    }
  }

  private void steer(Measurement compass, double gate) {
    double offset = compass.mount().yaw().radians() + learned(compass.sensor() + ".offset", 0);
    double since = velocity.turnRate() * (time - compass.time());
    heading.offer(new Rotation(compass.value(0) - offset + since), compass.variance(0), gate);
  }

  private void correct(Measurement fix, DoubleUnaryOperator gain) {
    Pose then = new Pose(Point.ORIGIN, heading.heading()).advanced(velocity, fix.time() - time);
    Point seen = new Point(fix.value(0), fix.value(1)).minus(fix.mount().on(then).position());
    double variance = Math.max(LEAST_VARIANCE, Math.max(fix.variance(0), fix.variance(1)));
    double share = gain.applyAsDouble(variance);
    position = position == null ? seen : position.plus(seen.minus(position).times(share));
    double correlationTime =
        context.vehicle().device(fix.sensor()).map(Device::correlationTime).orElse(0.0);
    error.blend(share, fix.time(), variance, correlationTime);
  }

  /** A bias that the last estimator had learned. */
  private double learned(String bias, double otherwise) {
    return handover.estimate().map(start -> start.bias(bias, otherwise)).orElse(otherwise);
  }
}
