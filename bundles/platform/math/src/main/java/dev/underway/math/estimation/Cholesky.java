package dev.underway.math.estimation;

import java.util.stream.IntStream;

/**
 * The lower triangular L for which L Lᵀ is a covariance. It turns independent numbers of variance 1
 * into changes of the states, and back. A state that the earlier ones determine has a column of
 * zeros, so a singular covariance is no error.
 */
public final class Cholesky {
  /** A state with less than this share of its variance to itself is determined. */
  private static final double ROUNDING = 1e-12;

  private final double[][] rows;

  /** Of all of a belief's states. */
  public Cholesky(Belief belief) {
    this(belief, IntStream.range(0, belief.size()).toArray());
  }

  /** Of some of a belief's states, in the order given. */
  public Cholesky(Belief belief, int[] states) {
    rows = new double[states.length][];
    for (int i = 0; i < states.length; i++) {
      double[] row = new double[i + 1];
      rows[i] = row;
      for (int j = 0; j <= i; j++) {
        double whole = belief.covariance(states[i], states[j]);
        double rest = whole - dot(rows[j], row, j);
        if (j < i) {
          row[j] = over(rest, j);
        } else if (rest > ROUNDING * Math.abs(whole)) {
          row[j] = Math.sqrt(rest);
        }
      }
    }
  }

  public double get(int row, int column) {
    return column > row ? 0 : rows[row][column];
  }

  /** Replaces v by L v. */
  public void multiply(double[] v) {
    for (int i = rows.length - 1; i >= 0; i--) {
      v[i] = dot(rows[i], v, i + 1);
    }
  }

  /** Replaces v by the x for which L x = v. Numbers past the size of L stay. */
  public void solve(double[] v) {
    for (int i = 0; i < rows.length; i++) {
      v[i] = over(v[i] - dot(rows[i], v, i), i);
    }
  }

  /** Replaces v by the x for which Lᵀ x = v. */
  public void solveTransposed(double[] v) {
    for (int i = rows.length - 1; i >= 0; i--) {
      v[i] = over(v[i], i);
      for (int j = 0; j < i; j++) {
        v[j] -= rows[i][j] * v[i];
      }
    }
  }

  private double over(double value, int pivot) {
    return rows[pivot][pivot] == 0 ? 0 : value / rows[pivot][pivot];
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
