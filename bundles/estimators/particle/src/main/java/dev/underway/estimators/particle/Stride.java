package dev.underway.estimators.particle;

import static dev.underway.math.estimation.Belief.HEADING;
import static dev.underway.math.estimation.Belief.POSE;
import static dev.underway.math.estimation.Belief.X;
import static dev.underway.math.estimation.Belief.Y;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Bias;
import dev.underway.math.estimation.Approximation;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Cholesky;
import dev.underway.math.filtering.Inputs;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The motion over an interval, seen from where it began, and how it depends on the biases there. It
 * is worked out once for the whole cloud, so a particle costs one draw however many cycles it
 * spans.
 */
final class Stride {
  /** The longest arc, in s. */
  private static final double ARC = 0.05;

  /** Marks the twin that keeps a bias's value from the start. */
  private static final String TWIN = "twin of state ";

  private final RandomGenerator random;
  private final int biases;
  private final Belief start;
  private final Belief end;

  /** The summary at the end, which has any biases that the motion brought. */
  private final Belief shape;

  /** The states of {@link #end}, twins first, so that the rest of a draw is conditional on them. */
  private final int[] order;

  private final Cholesky before;
  private final Cholesky after;

  /** From the biases of a cloud's summary, between two times in s. */
  Stride(Belief summary, Inputs inputs, double from, double to, RandomGenerator random) {
    this.random = random;
    biases = summary.size() - POSE;
    start = withTwins(summary);
    end = start.copy();
    reckon(end, inputs, from, to);
    shape = summary.copy();
    reckon(shape, inputs, from, to);

    int[] twins = IntStream.range(summary.size(), start.size()).toArray();
    order = Arrays.copyOf(twins, end.size());
    for (int state = 0; state < shape.size(); state++) {
      order[biases + state] = state < summary.size() ? state : state + biases;
    }
    before = new Cholesky(start, twins);
    after = new Cholesky(end, order);
  }

  /** Moves a belief by the motion between two times in s. */
  static void reckon(Belief belief, Inputs inputs, double from, double to) {
    int arcs = (int) Math.ceil((to - from) / ARC - 1e-6);
    for (int i = 0; i < arcs; i++) {
      double length = (to - from) / arcs;
      inputs.predict(belief, from + i * length, from + (i + 1) * length, Approximation.TANGENT);
    }
  }

  /** Moves each particle by a draw of the stride, and lets its biases wander. */
  void move(Cloud cloud) {
    cloud.replace(
        shape,
        particle -> {
          double[] moved = draw(particle);
          Point step = new Point(moved[X], moved[Y]).rotated(new Rotation(particle[HEADING]));
          moved[X] = particle[X] + step.x();
          moved[Y] = particle[Y] + step.y();
          moved[HEADING] = Rotation.wrap(particle[HEADING] + moved[HEADING]);
          return moved;
        });
  }

  /** Where a particle may have been before this stride. */
  double[] undo(double[] particle) {
    double[] stride = draw(particle);
    double[] earlier = particle.clone();
    earlier[HEADING] -= stride[HEADING];
    Point step = new Point(stride[X], stride[Y]).rotated(new Rotation(earlier[HEADING]));
    earlier[X] -= step.x();
    earlier[Y] -= step.y();
    return earlier;
  }

  /** A stride, and the biases at its end, given a particle's biases at its start. */
  private double[] draw(double[] particle) {
    double[] draw = new double[order.length];
    for (int i = 0; i < draw.length; i++) {
      draw[i] = i < biases ? particle[POSE + i] - start.mean(POSE + i) : random.nextGaussian();
    }
    before.solve(draw);
    after.multiply(draw);
    double[] states = new double[shape.size()];
    Arrays.setAll(states, state -> end.mean(order[biases + state]) + draw[biases + state]);
    return states;
  }

  /** A belief that stands exactly at the origin, and has each of the summary's biases twice. */
  private static Belief withTwins(Belief summary) {
    int count = summary.size() - POSE;
    Belief twins = summary.copy();
    for (int state = POSE; state < summary.size(); state++) {
      twins.include(new Bias.Prior(TWIN + state, summary.mean(state), 0, 0));
    }
    int size = twins.size();
    double[] mean = twins.mean();
    Arrays.fill(mean, 0, POSE, 0);
    double[] covariance = new double[size * size];
    for (int row = 0; row < 2 * count; row++) {
      for (int column = 0; column < 2 * count; column++) {
        covariance[(POSE + row) * size + POSE + column] =
            summary.covariance(POSE + row % count, POSE + column % count);
      }
    }
    return twins.with(mean, covariance);
  }
}
