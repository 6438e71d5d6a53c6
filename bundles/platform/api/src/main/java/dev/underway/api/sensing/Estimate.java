package dev.underway.api.sensing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import java.util.List;

/**
 * Where the vehicle is believed to be, and all that the next estimator needs to carry on.
 *
 * @param time the moment that it describes, in s on the vehicle's clock
 * @param covariance a square matrix, row after row, over x, y, heading and then the biases
 */
public record Estimate(
    double time, Pose pose, Twist velocity, List<Bias> biases, Numbers covariance) {
  public Estimate {
    biases = List.copyOf(biases);
    int size = 3 + biases.size();
    if (covariance.size() != size * size) {
      throw new IllegalArgumentException(
          "the covariance of a pose and " + biases.size() + " biases has " + size + "² entries");
    }
  }

  /** An estimate with no biases, from standard deviations in m (on each axis) and in rad. */
  public static Estimate of(
      double time, Pose pose, Twist velocity, double positionSigma, double headingSigma) {
    double position = positionSigma * positionSigma;
    double heading = headingSigma * headingSigma;
    return new Estimate(
        time, pose, velocity, List.of(), Numbers.of(position, 0, 0, 0, position, 0, 0, 0, heading));
  }

  public double covariance(int row, int column) {
    return covariance.get(row * (3 + biases.size()) + column);
  }

  /** The standard deviation of the position in its least certain direction, in m. */
  public double positionSigma() {
    double mean = (covariance(0, 0) + covariance(1, 1)) / 2;
    double spread = new Point(covariance(0, 0) - mean, covariance(0, 1)).length();
    return Math.sqrt(mean + spread);
  }

  /** The standard deviation of the heading, in rad. */
  public double headingSigma() {
    return Math.sqrt(covariance(2, 2));
  }

  /** A learned bias, or {@code otherwise} if this estimator has none of that name. */
  public double bias(String name, double otherwise) {
    for (Bias bias : biases) {
      if (bias.name().equals(name)) {
        return bias.value();
      }
    }
    return otherwise;
  }

  public Estimate withPose(Pose newPose) {
    return new Estimate(time, newPose, velocity, biases, covariance);
  }
}
