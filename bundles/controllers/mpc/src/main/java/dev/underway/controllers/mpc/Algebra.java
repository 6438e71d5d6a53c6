package dev.underway.controllers.mpc;

/** Symmetric matrices, each held as the rows of its lower triangle. */
final class Algebra {
  private Algebra() {}

  /** The dot product of the first {@code count} entries. */
  static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double[] times(double[][] matrix, double[] x) {
    double[] product = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      product[i] = dot(matrix[i], x, i + 1);
      for (int j = 0; j < i; j++) {
        product[j] += matrix[i][j] * x[i];
      }
    }
    return product;
  }

  /** Solves {@code matrix · x = right} by Cholesky's method, which overwrites the matrix. */
  static double[] solve(double[][] matrix, double[] right) {
    double[] x = new double[right.length];
    for (int i = 0; i < x.length; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < i; j++) {
        row[j] = (row[j] - dot(row, matrix[j], j)) / matrix[j][j];
      }
      row[i] = Math.sqrt(row[i] - dot(row, row, i));
      x[i] = (right[i] - dot(row, x, i)) / row[i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= matrix[i][i];
      for (int j = 0; j < i; j++) {
        x[j] -= matrix[i][j] * x[i];
      }
    }
    return x;
  }
}
