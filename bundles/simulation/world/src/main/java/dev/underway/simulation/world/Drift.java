package dev.underway.simulation.world;

import java.util.Random;

/** An error that wanders: a Gauss-Markov process over time or over distance. */
public final class Drift {
  private final double sigma;
  private final double length;
  private final Random noise;
  private double value;

  /** With a standard deviation, and the time or distance over which it is correlated. */
  public Drift(double sigma, double length, Random noise) {
    this.sigma = sigma;
    this.length = length;
    this.noise = noise;
    value = sigma * noise.nextGaussian();
  }

  public double value() {
    return value;
  }

  /** Moves on by a time or a distance. */
  public void advance(double step) {
    double kept = StrictMath.exp(-step / length);
    value = kept * value + sigma * Math.sqrt(1 - kept * kept) * noise.nextGaussian();
  }
}
