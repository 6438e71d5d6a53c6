package dev.underway.scenario;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Route;
import dev.underway.api.vehicle.Site;
import dev.underway.files.yaml.Yaml;
import dev.underway.files.yaml.YamlMap;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A site's {@code anchor_grid}: the fewest squares that cover a route, with anchors at their
 * corners.
 */
final class AnchorGrid {
  private static final int MOST = 10_000;

  private AnchorGrid() {}

  /**
   * The anchors are named as a DWM1001 would: {@code 0001} and on, row by row from the south-west.
   */
  static Map<String, Site.Anchor> over(Optional<Route> route, Yaml yaml) {
    YamlMap grid = yaml.map("spacing", "height");
    double spacing = grid.get("spacing").positive();
    List<Point> points =
        route
            .map(it -> it.lanes().stream().flatMap(lane -> lane.line().points().stream()).toList())
            .orElse(List.of(Point.ORIGIN));
    Axis east = Axis.covering(points, Point::x, spacing);
    Axis north = Axis.covering(points, Point::y, spacing);
    if (east.lines() * north.lines() > MOST) {
      throw yaml.refusal(
          "the route is too large for this grid, which holds at most " + MOST + " anchors");
    }
    Map<String, Site.Anchor> anchors = new LinkedHashMap<>();
    for (int row = 0; row < north.lines(); row++) {
      for (int column = 0; column < east.lines(); column++) {
        Point at = new Point(east.first() + column * spacing, north.first() + row * spacing);
        anchors.put(
            "%04X".formatted(anchors.size() + 1), new Site.Anchor(at, grid.number("height", 0)));
      }
    }
    return anchors;
  }

  private record Axis(double first, double lines) {
    static Axis covering(List<Point> points, ToDoubleFunction<Point> coordinate, double spacing) {
      DoubleSummaryStatistics span = points.stream().mapToDouble(coordinate).summaryStatistics();
      double squares = Math.max(1, Math.ceil((span.getMax() - span.getMin()) / spacing));
      return new Axis((span.getMin() + span.getMax() - squares * spacing) / 2, squares + 1);
    }
  }
}
