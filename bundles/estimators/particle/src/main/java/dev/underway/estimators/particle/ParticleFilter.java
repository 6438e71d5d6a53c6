package dev.underway.estimators.particle;

import dev.underway.api.geometry.Point;
import dev.underway.api.sensing.Measurement;
import dev.underway.math.estimation.Belief;
import dev.underway.math.filtering.Filter;
import dev.underway.math.filtering.Findings;
import dev.underway.math.filtering.Inputs;
import dev.underway.math.filtering.Observation;
import dev.underway.math.filtering.Residual;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Keeps a cloud at the time of the newest measurement. Between measurements only the cloud's
 * summary moves on, so most cycles touch no particle.
 */
final class ParticleFilter implements Filter {
  /** How far, in s, the cloud may fall behind. It then catches up by half of that. */
  private static final double LAG = 1;

  /** Times closer than this, in s, differ only by rounding. */
  private static final double INSTANT = 1e-6;

  private final RandomGenerator random;
  private final IntSupplier count;
  private final Cloud cloud;
  private final double began;
  private double cloudTime;
  private double cost;

  /** The cloud's summary, moved on to the last cycle. */
  private Belief present;

  /** The beliefs share the particles equally. {@code count} is asked again at each resampling. */
  ParticleFilter(double time, List<Belief> beliefs, IntSupplier count, RandomGenerator random) {
    this.random = random;
    this.count = count;
    cloud = new Cloud(beliefs, count.getAsInt(), random);
    present = cloud.summary();
    began = time;
    cloudTime = time;
  }

  @Override
  public Findings step(Inputs inputs) {
    double oldest = Math.max(began, inputs.time() - inputs.tuning().maxDelay()) - INSTANT;
    List<Residual> residuals = new ArrayList<>();
    int tooLate = 0;
    for (Measurement reading : inputs.readings()) {
      if (reading.time() < oldest) {
        tooLate++;
      } else {
        fuse(reading, inputs).ifPresent(residuals::add);
      }
    }
    residuals.forEach(residual -> cost += residual.cost());
    if (cloudTime < inputs.time() - LAG) {
      advance(inputs.time() - LAG / 2, inputs);
    }
    present = cloud.summary();
    Stride.reckon(present, inputs, cloudTime, inputs.time());
    return new Findings(residuals, tooLate, inputs.readings().size() - tooLate - residuals.size());
  }

  @Override
  public Belief belief() {
    return present;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double oldest() {
    return cloudTime;
  }

  private Optional<Residual> fuse(Measurement reading, Inputs inputs) {
    advance(Math.min(reading.time(), inputs.time()), inputs);
    Belief summary = cloud.summary();
    Observation observation = inputs.observe(reading, summary);
    if (observation == null) {
      return Optional.empty();
    }
    cloud.extendTo(summary);
    UnaryOperator<double[]> back =
        reading.time() < cloudTime - INSTANT
            ? new Stride(summary, inputs, reading.time(), cloudTime, random)::undo
            : UnaryOperator.identity();
    Point sensor = new Point(reading.mount().x(), reading.mount().y());
    return new Weighing(cloud, observation, back)
        .apply(() -> cloud.resample(count.getAsInt(), sensor));
  }

  private void advance(double time, Inputs inputs) {
    if (time > cloudTime + INSTANT) {
      new Stride(cloud.summary(), inputs, cloudTime, time, random).move(cloud);
      cloudTime = time;
    }
  }
}
