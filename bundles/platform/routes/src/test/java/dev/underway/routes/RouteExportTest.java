package dev.underway.routes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RouteExportTest {
  private static final Site SITE =
      new Site(
          Optional.of(LocalFrame.about(new GeoPoint(-33.9, 151.2))),
          Map.of(),
          Optional.empty(),
          Map.of());
  private static final List<Point> POINTS =
      List.of(new Point(3, -4), new Point(250.125, 80), new Point(-17, 0.001));

  @ParameterizedTest
  @EnumSource
  void aRouteAndAGoalReadBackInTheirPlaces(RouteExport format) {
    for (List<Point> points : List.of(POINTS, POINTS.subList(0, 1))) {
      List<Point> read = readBack(format, Route.through(points)).line().points();

      assertThat(read).hasSameSizeAs(points);
      for (int i = 0; i < points.size(); i++) {
        assertThat(read.get(i).distanceTo(points.get(i))).isLessThan(0.001);
      }
    }
  }

  @Test
  void csvKeepsTheSpeeds() {
    Route route = new Route(new Polyline(POINTS), Numbers.of(0.4, Double.POSITIVE_INFINITY, 1.25));

    assertThat(readBack(RouteExport.CSV, route).speeds()).isEqualTo(route.speeds());
  }

  @Test
  void aGeographicFormatNeedsAnOrigin() {
    assertThatThrownBy(() -> RouteExport.GPX.write(Route.through(POINTS), Site.UNKNOWN))
        .hasMessageContaining("geographic origin");
  }

  private static Route readBack(RouteExport format, Route route) {
    byte[] file = format.write(route, SITE).getBytes(UTF_8);
    return Dispatch.placed(RouteFile.read("route", file), SITE);
  }
}
