package dev.underway.math.filtering;

import static java.util.Objects.requireNonNull;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Slopes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A position from ranges and bearings by linear least squares, for an assumed heading. The unknowns
 * are x, y and x² + y², the last of which makes a range's equation linear.
 *
 * @param sigma in m, on each axis
 */
record AnchorFix(Point position, double sigma) {
  /** The share by which a range may be off before its scale is learned. */
  private static final double SCALE_SIGMA = 0.05;

  /** The state that stands for x² + y². */
  private static final int SQUARE = 2;

  /** A sighting's anchor, moved so that it is seen from where the vehicle is now. */
  private record Line(Measurement measurement, Point anchor, double rise, Rotation facing) {}

  /** Empty if the anchors seen so far leave the position open. */
  static Optional<AnchorFix> solve(
      Site site, List<Sighting> sightings, Pose reckoned, Rotation heading) {
    List<Line> lines = new ArrayList<>();
    Point sum = Point.ORIGIN;
    for (Sighting sighting : sightings) {
      Measurement measurement = sighting.measurement();
      Site.Anchor anchor = requireNonNull(site.anchors().get(measurement.target()));
      Point moved = anchor.position().minus(sighting.offset(reckoned, heading));
      Rotation facing = heading.plus(sighting.mount().heading().minus(reckoned.heading()));
      lines.add(new Line(measurement, moved, anchor.height() - measurement.mount().z(), facing));
      sum = sum.plus(moved);
    }
    if (lines.stream().map(line -> line.measurement.target()).distinct().count() < 2) {
      return Optional.empty();
    }
    Point centre = sum.times(1.0 / lines.size());
    double reach = 1;
    for (Line line : lines) {
      reach = Math.max(reach, line.anchor.distanceTo(centre));
    }
    Belief unknowns = Belief.of(Pose.ORIGIN, 100 * reach, 1000 * reach * reach);
    for (Line line : lines) {
      fit(unknowns, line, line.anchor.minus(centre), reach);
    }
    double sigma =
        Math.sqrt(
            unknowns.covariance(Belief.X, Belief.X) + unknowns.covariance(Belief.Y, Belief.Y));
    return sigma < reach / 2
        ? Optional.of(new AnchorFix(centre.plus(unknowns.pose().position()), sigma))
        : Optional.empty();
  }

  private static void fit(Belief unknowns, Line line, Point anchor, double reach) {
    double value = line.measurement.value(0);
    double variance = line.measurement.variance(0);
    if (line.measurement.kind().equals(Kinds.RANGE)) {
      double noise = (4 * value * value + variance) * (variance + square(SCALE_SIGMA * value));
      double known = value * value - line.rise * line.rise - anchor.dot(anchor);
      equate(unknowns, anchor.times(-2), 1, known, noise);
    } else {
      Point across = new Rotation(line.facing.radians() + value + Math.PI / 2).unit();
      double noise = reach * reach * (variance + square(Hypotheses.SECTOR_SIGMA));
      equate(unknowns, across, 0, across.dot(anchor), noise);
    }
  }

  /** Takes in the equation along · (x, y) + squares · (x² + y²) = known. */
  private static void equate(
      Belief unknowns, Point along, double squares, double known, double noise) {
    Slopes slopes =
        new Slopes().add(Belief.X, along.x()).add(Belief.Y, along.y()).add(SQUARE, squares);
    double[] now = {unknowns.mean(Belief.X), unknowns.mean(Belief.Y), unknowns.mean(SQUARE)};
    unknowns.update(slopes, known - slopes.dot(now), noise + 1e-6);
  }

  private static double square(double value) {
    return value * value;
  }
}
