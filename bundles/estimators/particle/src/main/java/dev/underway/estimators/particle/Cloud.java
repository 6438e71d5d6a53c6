package dev.underway.estimators.particle;

import static dev.underway.math.estimation.Belief.HEADING;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Cholesky;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Weighted particles. Each is a value of every state of a belief: the pose, and then the biases.
 */
final class Cloud {
  /** The share of the cloud's spread that resampling draws anew, as a standard deviation. */
  private static final double BANDWIDTH = 0.5;

  /** With a greater sigma, in rad, the headings go all round and have no middle to draw in to. */
  private static final double ALL_ROUND = 1;

  private final RandomGenerator random;
  private double[][] particles;
  private double[] weights;

  /** The summary, which is worked out again only once the particles have changed. */
  private Belief summary;

  private boolean changed = true;

  /** Draws equally from some beliefs over the same states. */
  Cloud(List<Belief> beliefs, int count, RandomGenerator random) {
    this.random = random;
    summary = beliefs.get(0).copy();
    List<Cholesky> roots = beliefs.stream().map(Cholesky::new).toList();
    particles = new double[count][];
    Arrays.setAll(particles, i -> draw(beliefs.get(i % roots.size()), roots.get(i % roots.size())));
    weights = equalWeights(count);
  }

  int count() {
    return particles.length;
  }

  /** A particle's states, which the caller must not change. */
  double[] particle(int index) {
    return particles[index];
  }

  /** Replaces each particle by one that has the states of {@code shape}. */
  void replace(Belief shape, UnaryOperator<double[]> change) {
    Arrays.setAll(particles, i -> change.apply(particles[i]));
    summary = shape;
    changed = true;
  }

  /** Takes over a summary of this cloud, and draws any biases that have joined it. */
  void extendTo(Belief longer) {
    if (longer.size() > summary.size()) {
      Cholesky root = new Cholesky(longer);
      replace(
          longer,
          particle -> {
            double[] states = draw(longer, root);
            System.arraycopy(particle, 0, states, 0, particle.length);
            return states;
          });
    }
    summary = longer;
  }

  /** The cloud's mean and covariance, as a belief that the caller may change. */
  Belief summary() {
    if (changed) {
      summary = summarize();
      changed = false;
    }
    return summary.copy();
  }

  private Belief summarize() {
    int size = summary.size();
    double[] mean = new double[size];
    double east = 0;
    double north = 0;
    for (int i = 0; i < count(); i++) {
      for (int state = 0; state < size; state++) {
        mean[state] += weights[i] * particles[i][state];
      }
      east += weights[i] * StrictMath.cos(particles[i][HEADING]);
      north += weights[i] * StrictMath.sin(particles[i][HEADING]);
    }
    mean[HEADING] = StrictMath.atan2(north, east);

    double[] covariance = new double[size * size];
    double[] gap = new double[size];
    for (int i = 0; i < count(); i++) {
      subtract(particles[i], mean, gap);
      for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
          covariance[row * size + column] += weights[i] * (gap[row] * gap[column]);
        }
      }
    }
    return summary.with(mean, covariance);
  }

  double weight(int index) {
    return weights[index];
  }

  /** How many equal particles the cloud is worth. */
  double effectiveCount() {
    return effectiveCount(weights);
  }

  /**
   * Multiplies each weight by exp(−share · cost), unless that leaves the cloud worth fewer than
   * {@code least} particles.
   */
  boolean weigh(double[] costs, double share, double least) {
    double[] next = new double[count()];
    double total = 0;
    double lowest = Arrays.stream(costs).min().orElseThrow();
    for (int i = 0; i < next.length; i++) {
      next[i] = weights[i] * StrictMath.exp(share * (lowest - costs[i]));
      total += next[i];
    }
    for (int i = 0; i < next.length; i++) {
      next[i] /= total;
    }
    if (effectiveCount(next) >= least) {
      weights = next;
      changed = true;
      return true;
    }
    return false;
  }

  /**
   * Draws equal particles by weight. Each is drawn in towards the mean and then shaken, so that no
   * two are the same while the mean and the covariance stay. Biases, which hardly move by
   * themselves, would otherwise soon be down to one value.
   *
   * @param pivot the point of the body that is being located. With an unknown heading the poses lie
   *     on a ring around it, which must be shaken along itself and not across
   */
  void resample(int count, Point pivot) {
    shift(pivot);
    redraw(count);
    shift(pivot.times(-1));
  }

  private void shift(Point inBody) {
    if (inBody.length() > 0) {
      for (double[] particle : particles) {
        Point step = inBody.rotated(new Rotation(particle[HEADING]));
        particle[Belief.X] += step.x();
        particle[Belief.Y] += step.y();
      }
      changed = true;
    }
  }

  private void redraw(int count) {
    Belief before = summary();
    double[] mean = before.mean();
    Cholesky root = new Cholesky(before);
    double[] pull = new double[mean.length];
    Arrays.fill(pull, 1 - Math.sqrt(1 - BANDWIDTH * BANDWIDTH));
    if (before.covariance(HEADING, HEADING) > ALL_ROUND * ALL_ROUND) {
      pull[HEADING] = 0;
    }
    double[][] drawn = new double[count][];
    double[] gap = new double[mean.length];
    double offset = random.nextDouble();
    int parent = 0;
    double reached = weights[0];
    for (int i = 0; i < count; i++) {
      while (reached < (i + offset) / count && parent < count() - 1) {
        reached += weights[++parent];
      }
      subtract(particles[parent], mean, gap);
      drawn[i] = noise(root, mean.length);
      for (int state = 0; state < mean.length; state++) {
        drawn[i][state] =
            particles[parent][state] - pull[state] * gap[state] + BANDWIDTH * drawn[i][state];
      }
    }
    particles = drawn;
    changed = true;
    weights = equalWeights(count);
  }

  private double[] draw(Belief belief, Cholesky root) {
    double[] states = noise(root, belief.size());
    Arrays.setAll(states, state -> states[state] + belief.mean(state));
    return states;
  }

  private double[] noise(Cholesky root, int size) {
    double[] noise = new double[size];
    Arrays.setAll(noise, state -> random.nextGaussian());
    root.multiply(noise);
    return noise;
  }

  private static void subtract(double[] particle, double[] mean, double[] gap) {
    for (int state = 0; state < gap.length; state++) {
      gap[state] = particle[state] - mean[state];
    }
    gap[HEADING] = Rotation.wrap(gap[HEADING]);
  }

  private static double effectiveCount(double[] weights) {
    double squares = 0;
    for (double weight : weights) {
      squares += weight * weight;
    }
    return 1 / squares;
  }

  private static double[] equalWeights(int count) {
    double[] weights = new double[count];
    Arrays.fill(weights, 1.0 / count);
    return weights;
  }
}
