package dev.underway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Kinematics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The {@code field} scenario's requirements, judged from a trace and not by the product's scores.
 */
public final class Field {
  public static final List<Point> ROUTE = points(0, 0, 20, 0, 20, 20, 5, 5, 0, 20, 0, 0);

  private static final Kinematics.Differential SIDES = new Kinematics.Differential(0.34, false);
  private static final double ROUNDING = 1e-9;

  private Field() {}

  public static List<Point> points(double... xy) {
    return IntStream.range(0, xy.length / 2)
        .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
        .toList();
  }

  /** The worst cross-track error in m, on the part of each leg that counts. */
  public static double crossTrack(List<Point> route, List<Point> driven) {
    double worst = 0;
    int next = 0;
    for (int leg = 0; leg < route.size() - 1; leg++) {
      Point edge = route.get(leg + 1).minus(route.get(leg));
      Pose start = new Pose(route.get(leg), edge.direction());
      boolean last = leg == route.size() - 2;
      double from = cut(route, leg) + 4;
      double to = edge.length() - (last ? 0 : cut(route, leg + 1) + 1);
      int counted = 0;
      for (; next < driven.size(); next++) {
        Point onLeg = start.toBody(driven.get(next));
        if (onLeg.x() > to && counted > 0) {
          break;
        }
        if (onLeg.x() >= from && onLeg.x() <= to && (counted > 0 || onLeg.x() < from + 0.5)) {
          worst = Math.max(worst, Math.abs(onLeg.y()));
          counted++;
        }
      }
      assertThat(counted).as("poses on leg %d", leg + 1).isPositive();
    }
    return worst;
  }

  /** Each side keeps to its speed and its accelerations, and the two are never opposed. */
  public static void assertWithinLimits(List<Twist> commands) {
    for (int i = 1; i < commands.size(); i++) {
      Twist from = commands.get(i - 1);
      Twist to = commands.get(i);
      assertThat(SIDES.left(to) * SIDES.right(to))
          .as("sides in cycle %d", i)
          .isGreaterThanOrEqualTo(0);
      assertSide(SIDES.left(from), SIDES.left(to), i);
      assertSide(SIDES.right(from), SIDES.right(to), i);
    }
  }

  private static void assertSide(double from, double to, int cycle) {
    assertThat(Math.abs(to)).isLessThan(2.59 + ROUNDING);
    assertThat((Math.abs(to) - Math.abs(from)) / 0.05)
        .as("acceleration in cycle %d", cycle)
        .isBetween(-2.73 - ROUNDING, 2.12 + ROUNDING);
  }

  /** How far from a corner the vehicle leaves its line. */
  private static double cut(List<Point> route, int corner) {
    if (corner == 0) {
      return 0;
    }
    Rotation back = route.get(corner - 1).minus(route.get(corner)).direction();
    Rotation on = route.get(corner + 1).minus(route.get(corner)).direction();
    return 1.02 / Math.tan(Math.abs(on.minus(back).radians()) / 2);
  }
}
