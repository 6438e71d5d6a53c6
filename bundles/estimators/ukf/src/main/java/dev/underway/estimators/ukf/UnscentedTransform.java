package dev.underway.estimators.ukf;

import dev.underway.math.estimation.Approximation;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Cholesky;
import dev.underway.math.estimation.Slopes;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits a line to a curve through its 2n + 1 sigma points. A Kalman step along that line, with the
 * scatter as further noise, is the unscented filter's step.
 *
 * <p>It is the scaled transform, with sums taken about the central point. The centre's own weight
 * is negative, and in this form no variance can be.
 */
final class UnscentedTransform implements Approximation {
  /**
   * How many sigmas out the points lie. Much farther, the slopes would depend on the spread, and a
   * vehicle at rest would learn its heading from a sensor that sits off its centre.
   */
  private static final double REACH = 0.1;

  private static final double WEIGHT = 1 / (REACH * REACH);

  /**
   * What a Gaussian's fourth moment adds to the scatter, as a multiple of the mean's shift squared.
   */
  private static final double BETA = 2;

  @Override
  public @Nullable Line fit(Belief belief, Curve curve) {
    int size = belief.size();
    double[] centre = curve.at(new double[size]);
    if (centre == null) {
      return null;
    }
    Cholesky root =
        new Cholesky(belief, IntStream.range(0, size).map(UnscentedTransform::state).toArray());
    double[] mean = centre.clone();
    double[] scatter = new double[centre.length];
    double[][] rises = new double[centre.length][size];
    for (int axis = 0; axis < size; axis++) {
      double[] above = curve.at(point(root, size, axis, REACH));
      double[] below = curve.at(point(root, size, axis, -REACH));
      if (above == null || below == null) {
        return null;
      }
      for (int i = 0; i < centre.length; i++) {
        double bow = (above[i] + below[i]) / 2 - centre[i];
        mean[i] += WEIGHT * bow;
        scatter[i] += WEIGHT * bow * bow;
        rises[i][axis] = (above[i] - below[i]) / (2 * REACH);
      }
    }
    Slopes[] slopes = new Slopes[centre.length];
    for (int i = 0; i < centre.length; i++) {
      slopes[i] = alongStates(root, rises[i]);
      scatter[i] += BETA * (mean[i] - centre[i]) * (mean[i] - centre[i]);
    }
    return new Line(mean, slopes, scatter);
  }

  /**
   * The heading comes first, so that one pair of points holds all of its spread. Otherwise the fit
   * would depend on where north is.
   */
  private static int state(int row) {
    return row < Belief.POSE ? (row + Belief.HEADING) % Belief.POSE : row;
  }

  private static double[] point(Cholesky root, int size, int axis, double sigmas) {
    double[] change = new double[size];
    for (int row = axis; row < size; row++) {
      change[state(row)] = sigmas * root.get(row, axis);
    }
    return change;
  }

  /** From the rise per sigma along each axis. */
  private static Slopes alongStates(Cholesky root, double[] rises) {
    root.solveTransposed(rises);
    Slopes slopes = new Slopes();
    for (int row = 0; row < rises.length; row++) {
      slopes.add(state(row), rises[row]);
    }
    return slopes;
  }
}
