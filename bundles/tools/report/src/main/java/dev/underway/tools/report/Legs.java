package dev.underway.tools.report;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The stretches of a route on which cross-track error counts: on each leg from c + 4 m after its
 * start to c + 1 m before its end, and on the last leg to its end. Here c is 1.02 m over the
 * tangent of half the corner's inner angle, and zero at the route's start.
 */
public final class Legs {
  private static final double CORNER = 1.02;
  private static final double SETTLING = 4;
  private static final double APPROACH = 1;

  private final Polyline line;
  private final boolean loop;
  private final boolean free;

  public Legs(Mission mission) {
    loop = mission.loop();
    free = mission.hasGoals();
    List<Point> points = new ArrayList<>(mission.route().line().points());
    if (loop) {
      points.add(points.get(0));
    }
    line =
        new Polyline(
            IntStream.range(0, points.size())
                .filter(i -> i == 0 || points.get(i).distanceTo(points.get(i - 1)) > 0)
                .mapToObj(points::get)
                .toList());
  }

  /**
   * The cross-track error of a true position, in m, if it counts there. The progress only names the
   * leg, so that a route which crosses itself is scored in order.
   */
  public Optional<Double> crossTrack(Point position, Progress progress) {
    if (free || line.length() == 0 || progress.stage() == Progress.Stage.JOINING) {
      return Optional.empty();
    }
    int leg = line.segmentAt(progress.along());
    int last = line.points().size() - 2;
    Point direction = direction(leg);
    Point offset = position.minus(line.points().get(leg));
    boolean first = leg == 0 && progress.lap() == 0;
    double from = SETTLING + (first ? 0 : corner(leg == 0 ? last : leg - 1, leg));
    double margin = leg == last && !loop ? 0 : APPROACH + corner(leg, leg == last ? 0 : leg + 1);
    double along = offset.dot(direction);
    boolean counts = along >= from && along <= line.along(leg + 1) - line.along(leg) - margin;
    return counts ? Optional.of(direction.cross(offset)) : Optional.empty();
  }

  private double corner(int before, int after) {
    // Of two unit vectors, |a − b| / |a + b| is one over the tangent of half the inner angle.
    Point in = direction(before);
    Point out = direction(after);
    return CORNER * in.minus(out).length() / in.plus(out).length();
  }

  private Point direction(int leg) {
    Point edge = line.points().get(leg + 1).minus(line.points().get(leg));
    return edge.times(1 / edge.length());
  }
}
