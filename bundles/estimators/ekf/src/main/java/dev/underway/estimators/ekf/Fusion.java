package dev.underway.estimators.ekf;

import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.MotionModel;
import dev.underway.math.estimation.MotionSource;
import dev.underway.math.estimation.Slopes;
import dev.underway.math.estimation.StandardModel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The two halves of the Kalman filter, with one cycle's models and parameters. */
final class Fusion {
  /** No sensor is exact, whatever it claims: the least variance, in its own unit squared. */
  private static final double LEAST_NOISE = 1e-10;

  /**
   * A compass's errors last for seconds, so even a small weight would add up. Beyond this surprise
   * it gets none, and {@link Agreement} sees to it that it is heard again.
   */
  private static final double DISTURBED_COMPASS = 16;

  /** Real ranges from one place share much of their error, so each tells less than it claims. */
  private static final double RANGE_WEIGHT = 0.5;

  /** Factors on a range's surprise. Echoes only ever add length, so a short one is less suspect. */
  private static final double TOO_LONG = 2;

  private static final double TOO_SHORT = 0.25;

  private final Site site;
  private final Cycle cycle;
  private final MotionSource source;
  private final MotionModel motion;
  private final double freedom;

  Fusion(Context context, Cycle cycle, MotionSource source, EkfPlugin.Config config) {
    this.site = context.site();
    this.cycle = cycle;
    this.source = source;
    this.motion =
        new MotionModel(context.vehicle().kinematics(), config.distanceSigma(), config.turnSigma());
    this.freedom = config.degreesOfFreedom();
  }

  /** Whether a measurement is meant for {@link #correct}. */
  boolean takes(Measurement measurement) {
    return measurement.variances().size() > 0 && !MotionSource.reads(measurement.kind());
  }

  void predict(Belief belief, double from, double to) {
    motion.predict(belief, source.between(from, to));
  }

  Twist velocity(Belief belief, double time) {
    return motion.velocity(belief, source.at(time));
  }

  /** Fuses a measurement into the belief at its time. Null if nothing predicts it. */
  @Nullable Residual correct(Belief belief, Measurement measurement, double time) {
    Linearization linear = linearize(belief, measurement, time);
    if (linear == null) {
      return null;
    }
    int count = measurement.values().size();
    double floor = LEAST_NOISE + bend(belief, measurement);
    double squares = 0;
    double surprise = 0;
    double volume = 1;
    for (int i = 0; i < count; i++) {
      double variance =
          Math.max(0, belief.variance(linear.slopes(i))) + measurement.variance(i) + floor;
      double square = linear.residual(i) * linear.residual(i);
      squares += square;
      surprise += square / variance;
      volume *= variance;
    }
    double cost =
        (StrictMath.log(volume) + (freedom + count) * StrictMath.log(1 + surprise / freedom)) / 2;
    if (!Double.isFinite(cost)) {
      return null;
    }
    double weight = weight(measurement, linear, surprise);
    if (weight > 0) {
      update(belief, measurement, linear, floor, weight);
    }
    return new Residual(measurement, Math.sqrt(squares), surprise, cost);
  }

  /** The share of its stated certainty that a measurement is given. */
  private double weight(Measurement measurement, Linearization linear, double surprise) {
    return switch (measurement.kind()) {
      case Kinds.HEADING -> surprise < DISTURBED_COMPASS ? student(surprise, 1) : 0;
      case Kinds.RANGE ->
          RANGE_WEIGHT * student(surprise * (linear.residual(0) > 0 ? TOO_LONG : TOO_SHORT), 1);
      default -> student(surprise, measurement.values().size());
    };
  }

  private double student(double surprise, int count) {
    return Math.min(1, (freedom + count) / (freedom + surprise));
  }

  /** One scalar update for each value, all about the point where the model was linearized. */
  private static void update(
      Belief belief, Measurement measurement, Linearization linear, double floor, double weight) {
    double[] before = new double[belief.size()];
    Arrays.setAll(before, belief::mean);
    double[] moved = new double[before.length];
    for (int i = 0; i < measurement.values().size(); i++) {
      Arrays.setAll(moved, state -> belief.mean(state) - before[state]);
      Slopes slopes = linear.slopes(i);
      double noise = (measurement.variance(i) + floor) / weight;
      belief.update(slopes, linear.residual(i) - slopes.dot(moved), noise);
    }
  }

  /**
   * The variance, in m², of what the linear model leaves out: as the heading varies, a sensor
   * swings on a circle and not along its tangent. Without it, a filter at rest reads a heading into
   * noise.
   */
  private static double bend(Belief belief, Measurement measurement) {
    if (!measurement.kind().equals(Kinds.POSITION) && !measurement.kind().equals(Kinds.RANGE)) {
      return 0;
    }
    Mount mount = measurement.mount();
    // The gap between the two at two sigmas, for an arm of 1 m.
    double gap = 2 * belief.covariance(Belief.HEADING, Belief.HEADING);
    return (mount.x() * mount.x() + mount.y() * mount.y()) * gap * gap;
  }

  private @Nullable Linearization linearize(Belief belief, Measurement measurement, double time) {
    // Looked up each time, so that the history never keeps a bundle's classes alive.
    MeasurementModel model = StandardModel.of(measurement.kind()).orElse(null);
    if (model == null) {
      model = cycle.model(measurement.kind()).orElse(null);
    }
    if (model == null) {
      return null;
    }
    try {
      return Linearization.of(
          model, measurement, new Probe(belief, site, at -> velocity(at, time)));
    } catch (RuntimeException brokenModel) {
      // Another bundle's fault must not cost this one its slot. It is counted as unexplained.
      return null;
    }
  }
}
