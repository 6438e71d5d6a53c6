package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import dev.underway.api.guidance.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives to a route of one point: round until the vehicle faces it, then straight. */
final class Goal implements Guide {
  /** A miss of less than this, in m, is not worth a turn. */
  private static final double NEAR = 0.05;

  /** The turn from one point of the way round to the next, in rad. */
  private static final double TURN_STEP = 0.5;

  private static final Progress UNDER_WAY = new Progress(Progress.Stage.DRIVING, 0, 0);

  private final Mission mission;
  private final Handling handling;
  private @Nullable Follower follower;
  private Progress onTheWay = UNDER_WAY;

  Goal(Mission mission, Handling handling) {
    this.mission = mission;
    this.handling = handling;
  }

  @Override
  public Guidance step(Pose pose, Progress progress) {
    if (follower == null) {
      List<Point> points = mission.route().line().points();
      Point goal = points.get(points.size() - 1);
      Point seen = pose.toBody(goal);
      if (seen.length() < 2 * NEAR && seen.x() < ARRIVED + Math.abs(seen.y())) {
        return new Guidance(Reference.HALT, UNDER_WAY);
      }
      double speed = Math.min(mission.speed(), mission.route().speeds().get(points.size() - 1));
      Mission way = new Mission(Route.through(way(pose, goal)), speed, false);
      follower = new Follower(new Course(way, false), handling, false);
    }
    Guidance guidance = follower.step(pose, onTheWay);
    onTheWay = guidance.progress();
    return new Guidance(guidance.reference(), UNDER_WAY);
  }

  @Override
  public void notFollowed() {
    follower = null;
    onTheWay = UNDER_WAY;
  }

  /** The corners of a polygon round a turning circle, which the planner rounds again. */
  private List<Point> way(Pose pose, Point goal) {
    Point seen = pose.toBody(goal);
    if (seen.x() > 0 && Math.abs(seen.y()) < NEAR) {
      return List.of(pose.position(), goal);
    }
    double radius = handling.radius();
    double side = Math.copySign(1, seen.y());
    if (seen.distanceTo(new Point(0, side * radius)) < radius) {
      radius = handling.tightest();
    }
    if (seen.distanceTo(new Point(0, side * radius)) < radius - NEAR) {
      side = -side;
    }
    Point fromCentre = new Point(seen.x(), side * seen.y() - radius);
    double tangent = StrictMath.asin(Math.min(1, radius / fromCentre.length()));
    double turn = Rotation.wrap(fromCentre.direction().radians() + tangent - Math.PI) + Math.PI;
    int corners = (int) Math.ceil(turn / TURN_STEP);
    List<Point> points = new ArrayList<>(List.of(pose.position()));
    for (int i = 0; i < corners; i++) {
      double step = turn / corners;
      Pose onCircle = pose.advanced(i * step * radius, i * step * side);
      points.add(onCircle.advanced(Handling.cut(radius, step), 0).position());
    }
    points.add(goal);
    return points;
  }
}
