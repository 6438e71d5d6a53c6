package dev.underway.estimators.inertial;

/** A Kalman filter's few states, with their covariance. */
final class Gaussian {
  private final double[] mean;
  private final double[][] covariance;

  Gaussian(int size) {
    mean = new double[size];
    covariance = new double[size][size];
  }

  double mean(int state) {
    return mean[state];
  }

  double variance(int state) {
    return covariance[state][state];
  }

  /** Starts a state afresh, unrelated to the others. */
  void reset(int state, double value, double variance) {
    scale(state, 0);
    add(state, value, variance);
  }

  void add(int state, double amount, double variance) {
    mean[state] += amount;
    covariance[state][state] += variance;
  }

  void scale(int state, double factor) {
    mean[state] *= factor;
    for (int i = 0; i < mean.length; i++) {
      covariance[state][i] *= factor;
      covariance[i][state] *= factor;
    }
  }

  /** Lets a state inherit the error of another, times a slope. */
  void inherit(int state, int from, double slope) {
    for (int i = 0; i < mean.length; i++) {
      covariance[state][i] += slope * covariance[from][i];
    }
    for (double[] row : covariance) {
      row[state] += slope * row[from];
    }
  }

  /** Takes a measurement of the sum of some states, which is {@code surprise} above their mean. */
  void observe(double surprise, double variance, int... states) {
    double[] shared = new double[mean.length];
    for (int state : states) {
      for (int i = 0; i < mean.length; i++) {
        shared[i] += covariance[i][state];
      }
    }
    double spread = variance;
    for (int state : states) {
      spread += shared[state];
    }
    for (int i = 0; i < mean.length; i++) {
      mean[i] += shared[i] * surprise / spread;
      for (int j = 0; j < mean.length; j++) {
        covariance[i][j] -= shared[i] * shared[j] / spread;
      }
    }
  }
}
