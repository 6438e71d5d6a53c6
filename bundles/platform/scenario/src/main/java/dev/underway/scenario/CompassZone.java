package dev.underway.scenario;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Route;
import dev.underway.kernel.Setting;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns a simulated compass's {@code zone_along} and {@code zone_length} into the rectangle that
 * its driver takes, so that the disturbed zone lies on whatever route is driven.
 */
final class CompassZone {
  private static final String ALONG = ".zone_along";
  private static final String LENGTH = ".zone_length";

  /** How far the zone reaches to either side of the route, in m. */
  private static final double SIDE = 1;

  private static final int POINTS = 40;

  private CompassZone() {}

  /** The settings of a world's devices, with each such zone laid on a route. */
  static Map<String, Setting> laidOn(Optional<Route> route, Map<String, Setting> settings) {
    Map<String, Setting> laid = new LinkedHashMap<>(settings);
    Polyline line =
        route
            .map(Route::line)
            .filter(it -> it.length() > 0)
            .orElseGet(() -> new Polyline(List.of(Point.ORIGIN, new Point(1000, 0))));
    for (String key : settings.keySet()) {
      if (key.endsWith(ALONG)) {
        String device = key.substring(0, key.length() - ALONG.length());
        Setting along = requireNonNull(laid.remove(key));
        Setting length = laid.remove(device + LENGTH);
        if (length == null) {
          throw new RefusedException("zone_along needs a zone_length").at(along.origin());
        }
        double from = Math.max(0, Math.min(metres(along), line.length() - metres(length)));
        rectangle(line, from, metres(length))
            .forEach(
                (side, at) ->
                    laid.put(device + ".zone_" + side, new Setting(at.toString(), along.origin())));
      }
    }
    return laid;
  }

  /** Round a stretch of the line, and widened across it only, so that it covers no more. */
  private static Map<String, Double> rectangle(Polyline line, double from, double length) {
    List<Point> stretch =
        IntStream.rangeClosed(0, POINTS)
            .mapToObj(i -> line.pointAt(from + length * i / POINTS))
            .toList();
    DoubleSummaryStatistics x = stretch.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = stretch.stream().mapToDouble(Point::y).summaryStatistics();
    double besideX = x.getMax() - x.getMin() < y.getMax() - y.getMin() ? SIDE : 0;
    double besideY = SIDE - besideX;
    return Map.of(
        "min_x",
        x.getMin() - besideX,
        "max_x",
        x.getMax() + besideX,
        "min_y",
        y.getMin() - besideY,
        "max_y",
        y.getMax() + besideY);
  }

  private static double metres(Setting setting) {
    if (!setting.value().matches("\\d{1,9}(\\.\\d+)?")) {
      throw new RefusedException("a zone on the route takes metres, not '" + setting.value() + "'")
          .at(setting.origin());
    }
    return Double.parseDouble(setting.value());
  }
}
