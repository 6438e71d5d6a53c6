package dev.underway.controllers.mpc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Least squares under linear inequalities, by a primal-dual interior-point method with a fixed
 * number of Newton steps. Each inequality gives way a little under force, so there is an answer
 * even when they contradict each other.
 */
final class QuadraticProgram {
  private static final int NEWTON_STEPS = 16;

  /** How far an inequality gives way for each unit of its multiplier. */
  private static final double GIVE = 1e-8;

  /** Keeps an unknown that no residual depends on where it is. */
  private static final double DAMPING = 1e-3;

  /** Each step aims for this share of the present gap to the optimum. */
  private static final double CENTRING = 0.15;

  /** A step goes at most this share of the way to a boundary. */
  private static final double CAUTION = 0.99;

  /** The lower triangle of the cost's second derivative, and its first derivative at zero. */
  private final double[][] curvature;

  private final double[] gradient;
  private final List<Inequality> inequalities = new ArrayList<>();

  /** Minimises the squares of {@code residuals + Σ x[i] · slopes[i]}. */
  QuadraticProgram(double[] residuals, double[][] slopes) {
    curvature = new double[slopes.length][];
    gradient = new double[slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      double[] slope = slopes[i];
      gradient[i] = Algebra.dot(slope, residuals, slope.length);
      curvature[i] = new double[i + 1];
      Arrays.setAll(curvature[i], j -> Algebra.dot(slope, slopes[j], slope.length));
      curvature[i][i] += DAMPING;
    }
  }

  /** Requires {@code low ≤ Σ factors[i] · x[first + i] ≤ high}. Either end may be infinite. */
  void require(int first, double[] factors, double low, double high) {
    if (Double.isFinite(high)) {
      inequalities.add(new Inequality(first, factors, 1, high));
    }
    if (Double.isFinite(low)) {
      inequalities.add(new Inequality(first, factors, -1, -low));
    }
  }

  double[] solve() {
    double[] x = new double[gradient.length];
    for (int i = 0; i < NEWTON_STEPS; i++) {
      step(x);
    }
    return x;
  }

  private void step(double[] x) {
    double[][] matrix = new double[x.length][];
    Arrays.setAll(matrix, i -> curvature[i].clone());
    double[] force = Algebra.times(curvature, x);
    for (int i = 0; i < x.length; i++) {
      force[i] = -force[i] - gradient[i];
    }
    double gap = 0;
    for (Inequality inequality : inequalities) {
      gap += inequality.slack * inequality.multiplier / inequalities.size();
    }
    for (Inequality inequality : inequalities) {
      inequality.addTo(matrix, force, x, CENTRING * gap);
    }
    double[] direction = Algebra.solve(matrix, force);
    double length = 1;
    for (Inequality inequality : inequalities) {
      length = Math.min(length, CAUTION * inequality.follow(direction, CENTRING * gap));
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += length * direction[i];
    }
    for (Inequality inequality : inequalities) {
      inequality.move(length);
    }
  }

  /** {@code sign · Σ factors[i] · x[first + i] + slack = bound + GIVE · multiplier}. */
  private static final class Inequality {
    private final int first;
    private final double[] factors;
    private final int sign;
    private final double bound;
    private double slack;
    private double multiplier;

    /** The multiplier's change is {@code push + stiffness · (the change of the sum)}. */
    private double push;

    private double stiffness;
    private double slackChange;
    private double multiplierChange;

    Inequality(int first, double[] factors, int sign, double bound) {
      this.first = first;
      this.factors = factors;
      this.sign = sign;
      this.bound = bound;
      slack = Math.max(1, Math.abs(bound));
      multiplier = 10 / slack;
    }

    /** Adds its part of the Newton equations that aim for {@code slack · multiplier = gap}. */
    void addTo(double[][] matrix, double[] force, double[] x, double gap) {
      stiffness = 1 / (slack / multiplier + GIVE);
      push = stiffness * (sum(x) - bound - GIVE * multiplier + gap / multiplier);
      for (int i = 0; i < factors.length; i++) {
        force[first + i] -= sign * factors[i] * (multiplier + push);
        for (int j = 0; j <= i; j++) {
          matrix[first + i][first + j] += stiffness * factors[i] * factors[j];
        }
      }
    }

    /** Works out its own changes, and returns how many times over it could make them. */
    double follow(double[] direction, double gap) {
      multiplierChange = push + stiffness * sum(direction);
      slackChange = (gap - slack * multiplierChange) / multiplier - slack;
      return Math.min(room(slack, slackChange), room(multiplier, multiplierChange));
    }

    void move(double length) {
      slack += length * slackChange;
      multiplier += length * multiplierChange;
    }

    private double sum(double[] x) {
      double sum = 0;
      for (int i = 0; i < factors.length; i++) {
        sum += factors[i] * x[first + i];
      }
      return sign * sum;
    }

    private static double room(double value, double change) {
      return change < 0 ? -value / change : Double.POSITIVE_INFINITY;
    }
  }
}
