package dev.underway.tools.console.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Lane;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import dev.underway.tools.console.json.Fields;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaypointsTest {
  @Test
  void lanesSpeedsAndChangesReadBackTheSame() {
    Lane inner =
        new Lane(
            new Polyline(List.of(new Point(0, 0), new Point(1.0 / 3, 2))),
            Numbers.of(1, Double.POSITIVE_INFINITY));
    Lane outer =
        new Lane(
            new Polyline(List.of(new Point(1, 0), new Point(2, 2), new Point(3, 5))),
            Numbers.of(1, 2, 3));
    Route route = new Route(List.of(inner, outer), 1, List.of(new LaneChange.AtPoint(0, 1, 1, 2)));

    assertThat(readBack(route)).isEqualTo(route);
  }

  @Test
  void aHugeRouteIsThinnedAndKeepsItsEnds() {
    Route route = Route.through(IntStream.range(0, 50_000).mapToObj(i -> new Point(i, 0)).toList());

    assertThat(Waypoints.isThinned(route)).isTrue();
    assertThat(readBack(route).line().points())
        .hasSizeBetween(10_000, 20_000)
        .startsWith(Point.ORIGIN)
        .endsWith(new Point(49_999, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'lane': 2                   | numbered 1, 2
          'lane': 0.5                 | whole number from 1
          'to_lane': 2                | 'to_point' is missing
          'to_lane': 2, 'to_point': 1 | there is no lane 2
          """)
  void lanesThatMakeNoSenseAreRefused(String fields, String cause) {
    byte[] json =
        ("{'points': [{'x': 0, 'y': 0, " + fields + "}]}").replace('\'', '"').getBytes(UTF_8);

    assertThatThrownBy(() -> Waypoints.read(Fields.parse(json).objects("points"), 0))
        .isInstanceOf(Problem.class)
        .hasMessageContaining(cause);
  }

  private static Route readBack(Route route) {
    Fields sent = Fields.parse(Json.bytes(Json.of("points", Waypoints.write(route))));
    return Waypoints.read(sent.objects("points"), route.lane());
  }
}
