package dev.underway.drivers.microcontroller;

import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.compass.CompassCalibration;
import java.util.Arrays;

/** The readers of the parts that only measure. */
final class Sensors {
  private Sensors() {}

  /** For readings that no estimator fuses. */
  static Reader plain(DriverContext context, Part part, String kind) {
    return (report, arrival) ->
        context.publish(
            Measurement.from(context.device(), kind, arrival, part.read(report), Numbers.NONE));
  }

  static Reader noisy(DriverContext context, Part part, String kind, double usualSigma) {
    return (report, arrival) -> publish(context, kind, arrival, part.read(report), usualSigma);
  }

  static Reader compass(DriverContext context) {
    CompassCalibration calibration = CompassCalibration.of(context.device().calibration());
    Reader raw = plain(context, Part.COMPASS, Kinds.MAGNETIC_FIELD);
    return (report, arrival) -> {
      raw.read(report, arrival);
      Numbers field = Part.COMPASS.read(report);
      Point level = new Point(field.get(0), field.get(1));
      // A chip that has not measured yet reads zero, which points nowhere.
      if (!level.equals(Point.ORIGIN)) {
        Numbers heading = Numbers.of(calibration.heading(level).radians());
        publish(context, Kinds.HEADING, arrival, heading, Math.toRadians(2));
      }
    };
  }

  /** Publishes with the device's sigma, or with the usual one if it states none. */
  static void publish(
      DriverContext context, String kind, double arrival, Numbers values, double usualSigma) {
    double sigma = context.device().sigma() > 0 ? context.device().sigma() : usualSigma;
    double[] variances = new double[values.size()];
    Arrays.fill(variances, sigma * sigma);
    context.publish(
        Measurement.from(context.device(), kind, arrival, values, Numbers.of(variances)));
  }
}
