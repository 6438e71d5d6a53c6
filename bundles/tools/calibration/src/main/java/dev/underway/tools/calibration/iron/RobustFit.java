package dev.underway.tools.calibration.iron;

import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.RealVector;

/**
 * An ellipsoid through most of a cloud. Degaussing shifts the field for a moment, always the same
 * way, so a plain fit would be pulled aside.
 *
 * @param kept the cloud's points that lie on it
 * @param tolerance how far off those may be, as a share of the radius
 */
record RobustFit(Cloud cloud, Ellipsoid shape, List<RealVector> kept, double tolerance) {
  /** Fewer different points say too little about the 5 or 9 unknowns. */
  static final int FEWEST = 16;

  /** At first, only this share of the points is trusted. */
  private static final double TRUSTED = 0.75;

  private static final int ROUNDS = 6;

  /** Four standard deviations, in median misses. */
  private static final double OUTLYING = 4 * 1.4826;

  /** A miss below this share of the radius is never an outlier. */
  private static final double HARMLESS = 0.02;

  /** Empty if the readings lie on no ellipsoid. */
  static Optional<RobustFit> of(List<RealVector> readings) {
    Cloud cloud = Cloud.of(readings);
    Optional<RobustFit> fit = through(cloud, cloud.points(), Double.POSITIVE_INFINITY);
    for (int round = 0; round < 2 * ROUNDS; round++) {
      boolean trimming = round < ROUNDS;
      fit = fit.flatMap(it -> it.again(trimming));
    }
    return fit;
  }

  /** Whether a raw reading lies on the shape. */
  boolean fits(RealVector reading) {
    return shape.miss(cloud.scaled(reading)) <= tolerance;
  }

  /** The kept points, corrected. */
  List<RealVector> corrected() {
    return kept.stream().map(shape::corrected).toList();
  }

  private Optional<RobustFit> again(boolean trimming) {
    double[] misses = cloud.points().stream().mapToDouble(shape::miss).sorted().toArray();
    int trusted = Math.max(FEWEST - 1, (int) (TRUSTED * misses.length));
    double limit =
        Math.max(HARMLESS, trimming ? misses[trusted] : OUTLYING * misses[misses.length / 2]);
    return through(
        cloud, cloud.points().stream().filter(it -> shape.miss(it) <= limit).toList(), limit);
  }

  private static Optional<RobustFit> through(Cloud cloud, List<RealVector> points, double limit) {
    return points.stream().distinct().count() < FEWEST
        ? Optional.empty()
        : Ellipsoid.through(points).map(shape -> new RobustFit(cloud, shape, points, limit));
  }
}
