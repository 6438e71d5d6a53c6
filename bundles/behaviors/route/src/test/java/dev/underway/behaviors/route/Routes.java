package dev.underway.behaviors.route;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Routes for tests, and checks of how they were driven. */
final class Routes {
  static final Route FIELD = of(0, 0, 20, 0, 20, 20, 5, 5, 0, 20, 0, 0);
  static final Route ROWS = of(0, 0, 6, 0, 6, 0.5, 0, 0.5, 0, 1, 6, 1, 6, 1.5, 0, 1.5);
  static final Route HORSESHOE = of(0, 0, 12, 0, 12, 8, 0, 8);

  private Routes() {}

  static Route of(double... xy) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < xy.length; i += 2) {
      points.add(new Point(xy[i], xy[i + 1]));
    }
    return Route.through(points);
  }

  /** A route as a receiver would log it: a point every {@code step} m, with σ {@code noise} m. */
  static Route logged(Route route, double step, double noise) {
    Random random = new Random(2);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= Math.round(route.line().length() / step); i++) {
      Point error = new Point(random.nextGaussian(), random.nextGaussian()).times(noise);
      points.add(route.line().pointAt(i * step).plus(error));
    }
    return Route.through(points);
  }

  /** Checks that a drive came within {@code reach} m of each point, one after the other. */
  static void assertPasses(Drive drive, double reach, List<Point> points) {
    int cycle = 0;
    for (Point point : points) {
      while (cycle < drive.trace.size() && drive.trace.get(cycle).distanceTo(point) > reach) {
        cycle++;
      }
      assertThat(cycle).as("the cycle that passes %s", point).isLessThan(drive.trace.size());
    }
  }

  static void assertStandsAtEnd(Drive drive, Route route, double reach) {
    List<Point> points = route.line().points();
    assertThat(drive.progress.stage()).isEqualTo(Progress.Stage.FINISHED);
    assertThat(drive.motion.speed()).isZero();
    assertThat(drive.pose.position().distanceTo(points.get(points.size() - 1))).isLessThan(reach);
  }

  static List<Point> middles(Route route) {
    List<Point> points = route.line().points();
    List<Point> middles = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      if (points.get(i).distanceTo(points.get(i - 1)) > 2) {
        middles.add(points.get(i).plus(points.get(i - 1)).times(0.5));
      }
    }
    return middles;
  }

  /** The furthest that a drive got from a route, in m. */
  static double furthest(Drive drive, Route route) {
    return drive.trace.stream()
        .mapToDouble(point -> Math.abs(route.line().project(point).offset()))
        .max()
        .orElseThrow();
  }
}
