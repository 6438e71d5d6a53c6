package dev.underway.estimators.trilateration;

import dev.underway.api.geometry.Point;
import java.util.List;
import java.util.Optional;

/**
 * The place where three or more circles meet.
 *
 * @param variance of the position in its least certain direction, in m²
 * @param dilution the position's error as a multiple of a range's
 * @param misfit the sum of the squared residuals over their variances, per spare circle
 */
record Fix(Point position, double variance, double dilution, double misfit) {
  /**
   * Anchors whose spread across their line is less than this share of that along it are in line.
   */
  private static final double IN_LINE = 0.05;

  private static final int REFINEMENTS = 4;

  /** Empty if the anchors stand in a line, since a place and its mirror image then fit alike. */
  static Optional<Fix> of(List<Circle> circles) {
    return crossing(circles).map(start -> refined(circles, start));
  }

  /**
   * The paper's method. The difference of two circles' equations is a straight line, and these
   * lines cross at the place. Each is taken against the mean of all, so that no anchor is favoured.
   */
  static Optional<Point> crossing(List<Circle> circles) {
    Point sum = circles.stream().map(Circle::anchor).reduce(Point.ORIGIN, Point::plus);
    Point centre = sum.times(1.0 / circles.size());
    Equations lines = new Equations();
    for (Circle circle : circles) {
      // About the centre, the term that all equations share drops out of their sums.
      Point anchor = circle.anchor().minus(centre);
      lines.add(anchor, (anchor.dot(anchor) - circle.squaredRadius()) / 2, 1);
    }
    return lines.weakest() > IN_LINE * IN_LINE * lines.strongest()
        ? Optional.of(centre.plus(lines.solve()))
        : Optional.empty();
  }

  /** By Gauss and Newton: squaring overweighs far anchors, and tells nothing of the error. */
  private static Fix refined(List<Circle> circles, Point start) {
    Point place = start;
    Equations tangents = new Equations();
    for (int i = 0; i < REFINEMENTS; i++) {
      tangents = new Equations();
      for (Circle circle : circles) {
        double expected = Math.max(circle.rangeAt(place), 1e-9);
        Point outwards = place.minus(circle.anchor()).times(1 / expected);
        tangents.add(outwards, circle.range() - expected, 1 / circle.variance());
      }
      place = place.plus(tangents.solve());
    }
    double misfit = 0;
    double noise = 0;
    for (Circle circle : circles) {
      double residual = circle.range() - circle.rangeAt(place);
      misfit += residual * residual / circle.variance() / (circles.size() - 2);
      noise += circle.variance() / circles.size();
    }
    double variance = 1 / Math.max(0, tangents.weakest());
    return new Fix(place, variance, Math.sqrt(variance / noise), misfit);
  }

  /** The normal equations of weighted least squares for a point. */
  private static final class Equations {
    private double xx;
    private double xy;
    private double yy;
    private Point known = Point.ORIGIN;

    /** Takes in along · point = value. */
    void add(Point along, double value, double weight) {
      xx += weight * along.x() * along.x();
      xy += weight * along.x() * along.y();
      yy += weight * along.y() * along.y();
      known = known.plus(along.times(weight * value));
    }

    Point solve() {
      return new Point(yy * known.x() - xy * known.y(), xx * known.y() - xy * known.x())
          .times(1 / (xx * yy - xy * xy));
    }

    /** The two eigenvalues: how firmly the point is held in its best and in its worst direction. */
    double strongest() {
      return (xx + yy) / 2 + new Point((xx - yy) / 2, xy).length();
    }

    double weakest() {
      return xx + yy - strongest();
    }
  }
}
