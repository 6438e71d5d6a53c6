package dev.underway.tools.calibration.iron;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * An ellipsoid, or in two dimensions an ellipse.
 *
 * @param toSphere takes it to the unit sphere; symmetric, so that it turns nothing
 * @param elongation its longest axis over its shortest
 */
record Ellipsoid(RealVector centre, RealMatrix toSphere, double elongation) {
  /** An eigenvalue that is smaller than this share of the largest counts as zero. */
  private static final double FLAT = 1e-6;

  /**
   * Solves pᵀAp + bᵀp = 1 by least squares, for points that surround the origin at about 1. Empty
   * if the answer is no ellipsoid.
   */
  static Optional<Ellipsoid> through(List<RealVector> points) {
    int size = points.get(0).getDimension();
    RealVector terms = design(points).getSolver().solve(new ArrayRealVector(points.size(), 1.0));
    RealMatrix quadratic = new Array2DRowRealMatrix(size, size);
    for (int row = 0, term = size; row < size; row++) {
      for (int column = row; column < size; column++, term++) {
        quadratic.addToEntry(row, column, terms.getEntry(term) / 2);
        quadratic.addToEntry(column, row, terms.getEntry(term) / 2);
      }
    }
    EigenDecompositionSymmetric axes = new EigenDecompositionSymmetric(quadratic);
    double range = axes.getEigenvalue(size - 1) / axes.getEigenvalue(0);
    if (!(axes.getEigenvalue(0) > 0 && range > FLAT)) {
      return Optional.empty();
    }
    RealVector centre = axes.getSolver().solve(terms.getSubVector(0, size)).mapMultiply(-0.5);
    double radius = Math.sqrt(1 + centre.dotProduct(quadratic.operate(centre)));
    return Optional.of(
        new Ellipsoid(
            centre, axes.getSquareRoot().scalarMultiply(1 / radius), Math.sqrt(1 / range)));
  }

  /** How firmly points in these directions hold a fit: near zero if some shape is left free. */
  static double firmness(List<RealVector> directions) {
    double[] values = design(directions).getSingularValues();
    return values[values.length - 1] / Math.sqrt(directions.size());
  }

  RealVector corrected(RealVector point) {
    return toSphere.operate(point.subtract(centre));
  }

  /** How far a point is off the surface, as a share of the radius. */
  double miss(RealVector point) {
    return Math.abs(corrected(point).getNorm() - 1);
  }

  private static SingularValueDecomposition design(List<RealVector> points) {
    double[][] rows = points.stream().map(Ellipsoid::terms).toArray(double[][]::new);
    return new SingularValueDecomposition(new Array2DRowRealMatrix(rows, false));
  }

  /** The coordinates, then their products. */
  private static double[] terms(RealVector point) {
    int size = point.getDimension();
    double[] terms = Arrays.copyOf(point.toArray(), size + size * (size + 1) / 2);
    for (int row = 0, term = size; row < size; row++) {
      for (int column = row; column < size; column++) {
        terms[term++] = terms[row] * terms[column];
      }
    }
    return terms;
  }
}
