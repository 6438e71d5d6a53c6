package dev.underway.math.estimation;

import java.util.Arrays;

/** How a quantity changes with the states of a {@link Belief}: a sparse row of a Jacobian. */
public final class Slopes {
  private int[] states = new int[6];
  private double[] slopes = new double[6];
  private int count;

  /** Adds to the slope along one state, and returns this. */
  public Slopes add(int state, double slope) {
    if (slope == 0) {
      return this;
    }
    if (count == states.length) {
      states = Arrays.copyOf(states, 2 * count);
      slopes = Arrays.copyOf(slopes, 2 * count);
    }
    states[count] = state;
    slopes[count++] = slope;
    return this;
  }

  /** The change in the quantity for a change in each state. */
  public double dot(double[] changes) {
    return dot(changes, 0, 1);
  }

  /** The product with a row or a column of a flat matrix. */
  double dot(double[] matrix, int first, int stride) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += slopes[i] * matrix[first + states[i] * stride];
    }
    return sum;
  }

  Slopes times(double factor) {
    Slopes scaled = new Slopes();
    for (int i = 0; i < count; i++) {
      scaled.add(states[i], slopes[i] * factor);
    }
    return scaled;
  }
}
