package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.LaneChange;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Route;
import java.util.List;
import java.util.Optional;

/** A mission and how far it has come, and what becomes of that on another lane or route. */
record Place(Mission mission, Progress progress) {
  /** A vehicle within so many m of a new line is on it. */
  private static final double ON_LINE = 0.1;

  /** Of two places on a line, the later must be so many m nearer to win. */
  private static final double TIE = 1e-6;

  /** The same place on another mission, for a vehicle at a pose. */
  Place on(Mission next, Optional<Pose> pose) {
    if (progress.equals(Progress.START) || mission.hasGoals() || next.hasGoals()) {
      return new Place(next, Progress.START);
    }
    Polyline from = mission.lap();
    Polyline to = next.lap();
    double along = progress.along();
    if (along <= to.length() && from.pointAt(along).distanceTo(to.pointAt(along)) < TIE) {
      Stage stage = progress.stage() == Stage.JOINING ? Stage.JOINING : Stage.DRIVING;
      return new Place(next, new Progress(stage, next.loop() ? progress.lap() : 0, along));
    }
    Pose reached = new Pose(from.pointAt(along), from.directionAt(along));
    Polyline.Projection beside = beside(to, pose.orElse(reached));
    Stage stage = Math.abs(beside.offset()) <= ON_LINE ? Stage.DRIVING : Stage.JOINING;
    return at(next, stage, beside.along());
  }

  /**
   * The same place in another lane.
   *
   * @throws RefusedException if there is no such lane
   */
  Place inLane(int lane, Optional<Pose> pose) {
    try {
      return on(mission.on(mission.route().inLane(lane)), pose);
    } catch (IllegalArgumentException e) {
      throw new RefusedException(String.valueOf(e.getMessage()), e);
    }
  }

  /** The change of lane that the route asks for after the last cycle and by a time in s, if any. */
  Optional<Place> changed(Frame last, double time, Optional<Pose> pose) {
    Route route = mission.route();
    for (LaneChange change : route.changes()) {
      if (change instanceof LaneChange.AtTime timed) {
        boolean due = timed.time() <= time && (timed.time() > last.time() || last.number() < 0);
        if (due && timed.to() != route.lane()) {
          return Optional.of(inLane(timed.to(), pose));
        }
      } else if (change instanceof LaneChange.AtPoint link
          && link.from() == route.lane()
          && hasPassed(route.line().along(link.point()), last.progress())) {
        Route next = route.inLane(link.to());
        return Optional.of(at(mission.on(next), Stage.JOINING, next.line().along(link.toPoint())));
      }
    }
    return Optional.empty();
  }

  private boolean hasPassed(double along, Progress before) {
    boolean wasBefore = before.along() < along;
    boolean isPast = progress.along() >= along;
    return progress.lap() > before.lap() ? wasBefore || isPast : wasBefore && isPast;
  }

  /** Counts the laps so that a change beside the finish line neither wins nor loses one. */
  private Place at(Mission next, Stage stage, double along) {
    double gained = share(along, next) - share(progress.along(), mission);
    int lap = next.loop() ? Math.max(0, progress.lap() - (int) Math.round(gained)) : 0;
    return new Place(next, new Progress(stage, lap, along));
  }

  private static double share(double along, Mission mission) {
    return along == 0 ? 0 : along / mission.lap().length();
  }

  /** The nearest place on the legs that lead the vehicle's way, or on any if none does. */
  private static Polyline.Projection beside(Polyline line, Pose pose) {
    List<Point> points = line.points();
    Point ahead = pose.heading().unit();
    Polyline.Projection best = new Polyline.Projection(0, Double.POSITIVE_INFINITY);
    for (int i = 1; i < points.size(); i++) {
      Point leg = points.get(i).minus(points.get(i - 1));
      if (leg.dot(ahead) > 0) {
        Point offset = pose.position().minus(points.get(i - 1));
        double share = Math.max(0, Math.min(leg.dot(offset) / leg.dot(leg), 1));
        double distance = offset.distanceTo(leg.times(share));
        if (distance < best.offset() - TIE) {
          best = new Polyline.Projection(line.along(i - 1) + share * leg.length(), distance);
        }
      }
    }
    return Double.isFinite(best.offset()) ? best : line.project(pose.position());
  }
}
