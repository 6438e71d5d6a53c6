package dev.underway.routes;

import static dev.underway.routes.Samples.assertRefused;
import static dev.underway.routes.Samples.json;
import static dev.underway.routes.Samples.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.GeoPoint;
import org.junit.jupiter.api.Test;

class MissionsTest {
  private static final double NONE = Waypoints.NO_SPEED;
  private static final String WPL =
      """
      QGC WPL 110
      0 1 0 16 0 0 0 0 57 11 0 1
      1 0 3 16 0 0 0 nan 57.001 11 0 1
      2 0 3 178 1 2.5 -1 0 0 0 0 1
      3 0 3 16 0 0 0 0 57.002 11 0 1
      # A change of throttle alone, and one of the climb speed:
      4 0 3 178 1 -1 50 0 0 0 0 1
      5 0 3 178 2 9 -1 0 0 0 0 1
      6 0 3 16 0 0 0 0 57.003 11 0 1
      7 0 3 178 1 -2 -1 0 0 0 0 1
      8 0 3 16 0 0 0 0 57.004 11 0 1
      9 0 3 16 0 0 0 0 0 0 0 1
      10 0 3 20 0 0 0 0 0 0 0 1
      """;

  @Test
  void speedsApplyToTheLegsThatFollow() {
    RouteFile file = read(WPL);
    assertThat(file.places())
        .extracting(GeoPoint::latitude)
        .containsExactly(57.001, 57.002, 57.003, 57.004);
    assertThat(file.route().speeds().toArray()).containsExactly(NONE, 2.5, 2.5, NONE);
    assertThat(file.warnings())
        .singleElement()
        .asString()
        .contains("178 DO_CHANGE_SPEED, 16 NAV_WAYPOINT without a position, 20 NAV_RETURN");
  }

  @Test
  void readsWplThatASpreadsheetSaved() {
    String commas = WPL.replace(' ', ',').replace("QGC,WPL,110", "QGC WPL 110,,,");
    assertThat(read(commas).places()).isEqualTo(read(WPL).places());
    assertThat(read(WPL.replace(' ', '\t').replace('.', ',')).places())
        .isEqualTo(read(WPL).places());
  }

  @Test
  void refusesBrokenWpl() {
    assertRefused(
        WPL + "11 0 3 16 0 0 0 0 57.0", "f:14: '11 0 3 16 0 0 0 0 57.0' is not a mission");
    assertRefused(WPL + "11 0 1 16 0 0 0 0 5 5 0 1", "f:14: the waypoint is in frame 1");
    assertRefused("QGC WPL 999\n", "unknown version");
    assertRefused("QGC WPL 110\n0 1 0 16 0 0 0 0 57 11 0 1", "holds no route");
  }

  @Test
  void takesTheWaypointsOfSurveysAndOfOlderPlans() {
    String plan =
        """
        {'fileType': 'Plan', 'mission': {'items': [
          {'command': 16, 'frame': 3, 'params': [0, 0, 0, null], 'coordinate': [57, 11, 0]},
          {'command': 178, 'frame': 2, 'params': [1, 3, -1, 0, 0, 0, 0]},
          {'complexItemType': 'survey', 'TransectStyleComplexItem': {'Items': [
            {'command': 16, 'frame': 3, 'params': [0, 0, 0, null, 57.001, 11, 0]},
            {'command': 206, 'frame': 2, 'params': [5, 0, 1, 0, 0, 0, 0]}]}},
          {'complexItemType': 'StructureScan'}]}}
        """;
    RouteFile file = read(json(plan));
    assertThat(file.places()).containsExactly(new GeoPoint(57, 11), new GeoPoint(57.001, 11));
    assertThat(file.route().speeds().toArray()).containsExactly(NONE, 3);
    assertThat(file.warnings())
        .containsExactly("f: ignored mission commands: 206 DO_SET_CAM_TRIGG_DIST, 'StructureScan'");
  }
}
