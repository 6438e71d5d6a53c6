package dev.underway.behaviors.route;

import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.route.Track.Mark;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the vehicle's place on the track, and leads it back when it is not there. */
final class Follower implements Guide {
  /** Further off than this, in m or in rad, a controller is not left to find its own way back. */
  private static final double STRAY = 0.6;

  private static final double STRAY_HEADING = 1.3;

  private final Course course;
  private final Handling handling;
  private final boolean joinNearest;
  private final double horizon;

  private @Nullable Planner planner;
  private @Nullable Progress reported;

  /** The vehicle's place on the track, and the place where the way in meets the course. */
  private double station;

  private double joined;

  Follower(Course course, Handling handling, boolean joinNearest) {
    this.course = course;
    this.handling = handling;
    this.joinNearest = joinNearest;
    horizon = handling.horizon(course.cruise());
  }

  @Override
  public Guidance step(Pose pose, Progress progress) {
    double along = course.along(progress);
    if (along >= course.length()) {
      return new Guidance(Reference.HALT, progress);
    }
    boolean carriesOn = progress.equals(reported);
    if (planner == null || !carriesOn) {
      if (joinNearest && progress.equals(Progress.START)) {
        along = Joining.nearest(course, pose.position(), handling.maxCut());
      }
      planner = planFrom(along);
    }
    planner.track().forgetBefore(station);
    Mark place = advance(planner, pose);
    boolean strict = !carriesOn && progress.stage() != Stage.DRIVING;
    if (strict ? !isLinedUp(pose, place) : hasStrayed(pose, place)) {
      along = Joining.beside(course, pose.position(), along, handling.maxCut());
      planner = planFrom(along);
      join(planner, pose, along);
      place = advance(planner, pose);
    }
    Track track = planner.track();
    double left = planner.isComplete() ? track.tip().station() - station : Double.POSITIVE_INFINITY;
    if (left <= ARRIVED) {
      return new Guidance(Reference.HALT, course.progress(Stage.DRIVING, course.length()));
    }
    Stage stage = station < joined ? Stage.JOINING : Stage.DRIVING;
    reported = course.progress(stage, Math.max(along, place.along()));
    return new Guidance(path(track.stretch(station, station + horizon), left), reported);
  }

  @Override
  public void notFollowed() {
    reported = null;
  }

  /** Goes to a place on the course, and keeps the track if it passes there with no way in. */
  private Planner planFrom(double along) {
    if (planner != null
        && planner.track().covers(along)
        && joined <= planner.track().first().station()) {
      station = planner.track().stationOf(along);
      return planner;
    }
    Planner fresh = new Planner(course, handling, along);
    // Laid well past the place first, since a corner further on may still reshape it.
    fresh.extend(0, fresh.track().stationOf(along) + horizon);
    station = fresh.track().stationOf(along);
    joined = Double.NEGATIVE_INFINITY;
    return fresh;
  }

  /** Looks only a short way on, so that a crossing or the next row is never taken for this one. */
  private Mark advance(Planner plan, Pose pose) {
    plan.extend(station, station + horizon);
    double window = Math.max(2 * handling.tightest(), horizon / 8);
    station = plan.track().nearest(pose.position(), station, station + window);
    return plan.track().at(station);
  }

  private static boolean hasStrayed(Pose pose, Mark place) {
    return !isWithin(pose, place, STRAY, STRAY_HEADING);
  }

  /** The less is left of the course, the better a vehicle must be placed to start on it. */
  private boolean isLinedUp(Pose pose, Mark place) {
    double slack = Math.min(1, 0.2 + (course.length() - place.along()) / handling.maxCut());
    double aside = Math.abs(place.pose().toBody(pose.position()).y());
    return aside <= slack * STRAY / 3
        && isWithin(pose, place, STRAY / 2, slack * STRAY_HEADING / 2);
  }

  private static boolean isWithin(Pose pose, Mark place, double distance, double angle) {
    return pose.position().distanceTo(place.pose().position()) <= distance
        && Math.abs(pose.heading().minus(place.pose().heading()).radians()) <= angle;
  }

  /** Merges a little further on if the vehicle is near and that saves it a loop. */
  private void join(Planner plan, Pose pose, double along) {
    plan.extend(station, station + horizon);
    Track track = plan.track();
    Mark target = track.at(station);
    Curve way = plan.approach(pose, target.pose(), target.along());
    boolean near = pose.position().distanceTo(target.pose().position()) <= handling.maxCut();
    double step = handling.tightest() / 2;
    for (double on = step; near && way.turning() > Math.PI && on <= handling.maxCut(); on += step) {
      Mark later = track.at(station + on);
      Curve merge = plan.approach(pose, later.pose(), later.along());
      if (merge.turning() <= Math.PI) {
        target = later;
        way = merge;
      }
    }
    track.leadIn(way, target.station(), along);
    joined = target.station();
    station = track.first().station();
  }

  /** Gives a stretch its speeds, from the far end backwards, with the stop {@code left} m on. */
  private Reference.Path path(List<Mark> stretch, double left) {
    int last = stretch.size() - 1;
    double[] speeds = new double[last + 1];
    speeds[last] = left <= horizon ? 0 : stretch.get(last).speed();
    for (int i = last - 1; i >= 0; i--) {
      Mark mark = stretch.get(i);
      Mark next = stretch.get(i + 1);
      double allowed = Math.min(mark.speed(), next.speed());
      double braked = handling.speedBefore(speeds[i + 1], next.station() - mark.station());
      double closing = handling.closingSpeed(left - (mark.station() - station));
      speeds[i] = Math.min(allowed, Math.min(braked, closing));
    }
    return new Reference.Path(Track.line(stretch), Numbers.of(speeds));
  }
}
