package dev.underway.routes;

import static dev.underway.routes.Samples.assertRefused;
import static dev.underway.routes.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Route;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanesTest {
  private static final String METRES =
      "Lane;X;Y;To lane;To point\r\n1;0;0;;\r\n2;0;-0,6;;\r\n1;5;0;2;2\r\n2;9;-0,6;;\r\n";

  @Test
  void rowsAreSortedIntoLanes() {
    Route route = read(METRES).route();
    assertThat(route.line().points()).containsExactly(Point.ORIGIN, new Point(5, 0));
    assertThat(route.inLane(1).line().points())
        .containsExactly(new Point(0, -0.6), new Point(9, -0.6));
    assertThat(route.changes()).containsExactly(new LaneChange.AtPoint(0, 1, 1, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {METRES, "lat,lon,lane\n57.1,11,2\n57,11,1\n57.1,11.1,2\n57,11.1,1"})
  void whatIsPrintedReadsBackTheSame(String text) throws IOException {
    StringBuilder printed = new StringBuilder();
    read(text).writeCsv(printed);
    RouteFile again = read(printed.toString());
    assertThat(again.route()).isEqualTo(read(text).route());
    assertThat(again.route().start().position().length()).isZero();
    assertThat(again.warnings()).isEmpty();
  }

  @Test
  void mistakesAreNamed() {
    assertRefused("x,y,lane\n0,0,0", "f:2: 'lane' counts from 1");
    assertRefused("x,y,lane\n0,0,1\n0,1,3", "numbered 1, 2 and so on, not [1, 3]");
    assertRefused("x,y,lane,to_lane\n0,0,1,2", "needs both");
    assertRefused("x,y,lane,to_lane,to_point\n0,0,1,2,7\n0,1,2,,", "lane 2 has no point 7");
  }
}
