package dev.underway.tools.calibration.iron;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.math.compass.CompassCalibration;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The correction that makes a magnetometer's field equally strong in every direction.
 *
 * @param calibration keyed as in a vehicle file; the soft-iron matrix has a determinant of 1
 * @param dimensions 3 if the sensor was turned every way, else 2
 * @param rawSpread the standard deviation of the field's strength over its mean
 * @param spread the same after the correction
 * @param keptSpread the same again, without the outliers
 */
public record IronFit(
    Map<String, Double> calibration,
    int dimensions,
    int readings,
    int outliers,
    double rawSpread,
    double spread,
    double keptSpread) {
  /** The widest gap between headings that a 2D fit can bridge, in degrees. */
  private static final double WIDEST_GAP = 90;

  /** Readings that scatter more than this, or need more stretching, are not the earth's field. */
  private static final double MOST_SPREAD = 0.08;

  private static final double MOST_ELONGATION = 3;

  /** A 3D fit needs readings whose thinnest extent is this share of their widest. */
  private static final double LEAST_THICKNESS = 0.3;

  /** And this {@link Ellipsoid#firmness}. Half a sphere has 0.05, and two circles none. */
  private static final double LEAST_FIRMNESS = 0.035;

  private static final String AXES = "xyz";

  /**
   * Fits readings of x and y, or of x, y and z.
   *
   * @throws RefusedException if they cannot give a calibration, with what to do about it
   */
  public static IronFit of(List<double[]> readings) {
    if (readings.size() < RobustFit.FEWEST) {
      throw notTurned(
          "it takes " + RobustFit.FEWEST + " readings, and there are " + readings.size());
    }
    if (readings.get(0).length == 3) {
      List<RealVector> solid = vectors(readings, 3);
      Optional<RobustFit> fit = RobustFit.of(solid).filter(it -> isClean(it) && isSolid(it));
      if (fit.isPresent()) {
        return describe(fit.get(), solid);
      }
    }
    List<RealVector> flat = vectors(readings, 2);
    RobustFit fit =
        RobustFit.of(flat)
            .filter(IronFit::isClean)
            .orElseThrow(
                () -> notTurned("x and y form no ring (tilt or a changing field can do that too)"));
    double gap = widestGap(fit.corrected());
    if (gap > WIDEST_GAP) {
      throw notTurned("the readings leave out about " + Math.round(gap) + " degrees of the circle");
    }
    return describe(fit, flat);
  }

  /** What goes under the compass in a vehicle file. Terms that no driver uses are comments. */
  public String yaml() {
    StringBuilder text = new StringBuilder();
    text.append(String.format(Locale.ROOT, "# A %dD fit of %d readings.\n", dimensions, readings));
    text.append(
        String.format(
            Locale.ROOT,
            "# The spread of the field's strength falls from %.1f%% to %.1f%%",
            100 * rawSpread,
            100 * spread));
    if (outliers > 0) {
      text.append(
          String.format(
              Locale.ROOT, ", or %.1f%% without the outliers (%d)", 100 * keptSpread, outliers));
    }
    text.append(".\n# Put this under the compass in the vehicle file.\ncalibration:\n");
    calibration.forEach(
        (key, value) -> {
          BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6));
          String indent = CompassCalibration.KEYS.contains(key) ? "  " : "  # ";
          text.append(indent + key + ": " + rounded.toPlainString() + "\n");
        });
    return text.toString();
  }

  private static boolean isClean(RobustFit fit) {
    return fit.shape().elongation() <= MOST_ELONGATION
        && spread(fit.corrected().stream()) <= MOST_SPREAD;
  }

  private static boolean isSolid(RobustFit fit) {
    List<RealVector> kept = fit.kept();
    RealVector mean = kept.stream().reduce(RealVector::add).orElseThrow().mapDivide(kept.size());
    double[][] rows = kept.stream().map(it -> it.subtract(mean).toArray()).toArray(double[][]::new);
    double thickness =
        new SingularValueDecomposition(new Array2DRowRealMatrix(rows)).getInverseConditionNumber();
    return thickness >= LEAST_THICKNESS && Ellipsoid.firmness(fit.corrected()) >= LEAST_FIRMNESS;
  }

  /** In degrees. */
  private static double widestGap(List<RealVector> ring) {
    double[] angles =
        ring.stream()
            .mapToDouble(it -> new Point(it.getEntry(0), it.getEntry(1)).direction().degrees())
            .sorted()
            .toArray();
    double across = 360 + angles[0] - angles[angles.length - 1];
    return IntStream.range(1, angles.length)
        .mapToDouble(i -> angles[i] - angles[i - 1])
        .reduce(across, Math::max);
  }

  private static IronFit describe(RobustFit fit, List<RealVector> readings) {
    RealVector offset = fit.cloud().middle().combine(1, fit.cloud().size(), fit.shape().centre());
    int size = offset.getDimension();
    double volume = new LUDecomposition(fit.shape().toSphere()).getDeterminant();
    RealMatrix soft = fit.shape().toSphere().scalarMultiply(StrictMath.pow(volume, -1.0 / size));
    Map<String, Double> calibration = new LinkedHashMap<>();
    for (int i = 0; i < size; i++) {
      calibration.put("offset_" + AXES.charAt(i), offset.getEntry(i));
    }
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double entry = Math.rint(soft.getEntry(row, column) * 1e5) / 1e5;
        calibration.put("" + AXES.charAt(row) + AXES.charAt(column), entry);
      }
    }
    UnaryOperator<RealVector> correct = reading -> soft.operate(reading.subtract(offset));
    List<RealVector> kept = readings.stream().filter(fit::fits).toList();
    return new IronFit(
        Collections.unmodifiableMap(calibration),
        size,
        readings.size(),
        readings.size() - kept.size(),
        spread(readings.stream()),
        spread(readings.stream().map(correct)),
        spread(kept.stream().map(correct)));
  }

  private static double spread(Stream<RealVector> fields) {
    double[] strengths = fields.mapToDouble(RealVector::getNorm).toArray();
    RealVector values = new ArrayRealVector(strengths);
    double mean = values.getL1Norm() / strengths.length;
    return values.mapSubtract(mean).getNorm() / Math.sqrt(strengths.length) / mean;
  }

  private static List<RealVector> vectors(List<double[]> readings, int size) {
    return readings.stream().<RealVector>map(it -> new ArrayRealVector(it, 0, size)).toList();
  }

  private static RefusedException notTurned(String why) {
    return new RefusedException(
        "the vehicle was not turned enough: " + why + "; log a slow, full turn on level ground");
  }
}
