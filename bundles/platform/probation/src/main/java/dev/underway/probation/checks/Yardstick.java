package dev.underway.probation.checks;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.Operations;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Vehicle;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;

/**
 * The thresholds that checks share. Each limit is a margin that harms nobody, plus a multiple of
 * what the old plugin did.
 *
 * @param width of the vehicle's footprint, in m
 * @param period between cycles, in s
 */
record Yardstick(Vehicle vehicle, double width, double period) {
  /** A change may do this many times worse than what it replaces, on top of the margin. */
  private static final double WORSE = 2;

  /** Errors are projected so many s ahead: about what it takes to put a plugin back and turn. */
  static final double FORESIGHT = 0.5;

  static Yardstick of(Operations operations) {
    Vehicle vehicle = operations.vehicle();
    DoubleSummaryStatistics sides =
        vehicle.footprint().corners().stream().mapToDouble(Point::y).summaryStatistics();
    return new Yardstick(
        vehicle, sides.getMax() - sides.getMin(), operations.status().timing().period());
  }

  static double limit(double margin, double old) {
    return margin + WORSE * old;
  }

  /** A finding, with decimal points whatever the locale. */
  static Optional<String> finding(String format, Object... figures) {
    return Optional.of(String.format(Locale.ROOT, format, figures));
  }

  /** The margin for where the vehicle is, in m. */
  double leeway() {
    return width / 4;
  }

  Twist motion(Command command) {
    return vehicle.kinematics().motion(command);
  }
}
