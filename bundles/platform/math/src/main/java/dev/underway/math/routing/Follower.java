package dev.underway.math.routing;

import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.routing.Track.Mark;
import java.util.List;
import java.util.Optional;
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
      Planner merging = strict && along > 0 ? merge(pose, along) : null;
      if (merging != null) {
        planner = merging;
      } else {
        along = Joining.beside(course, pose.position(), along, handling.maxCut());
        planner = planFrom(along);
        join(planner, pose, along);
      }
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

  /** A plan that glides onto the course from alongside, by {@code along} if that is far enough. */
  private @Nullable Planner merge(Pose pose, double along) {
    if (handling.swerve(course.cruise()) == 0) {
      return null;
    }
    double abreast = Joining.abreast(course, pose.position(), along);
    Planner plan = new Planner(course, handling, abreast);
    Track track = plan.track();
    plan.extend(0, track.stationOf(abreast) + along - abreast + horizon);
    double near = track.stationOf(abreast);
    Mark beside = track.at(track.nearest(pose.position(), near - STRAY, near + STRAY));
    Optional<Merge> merge =
        Merge.from(pose, beside, track.stationOf(along) - beside.station(), handling);
    merge.ifPresent(it -> plan.extend(it.start(), it.end() + horizon));
    Optional<List<Mark>> way =
        merge
            .filter(it -> it.end() < track.tip().station())
            .flatMap(it -> it.marks(track, handling));
    if (way.isEmpty()) {
      return null;
    }
    track.leadIn(way.get());
    joined = merge.orElseThrow().end();
    station = track.first().station();
    return plan;
  }

  /** Comes in a little further on if the vehicle is near and that saves it a loop. */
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
      double allowed = Math.min(Math.min(mark.speed(), next.speed()), course.speedAt(mark.along()));
      double braked = handling.speedBefore(speeds[i + 1], next.station() - mark.station());
      double closing = handling.closingSpeed(left - (mark.station() - station));
      speeds[i] = Math.min(allowed, Math.min(braked, closing));
    }
    return new Reference.Path(Track.line(stretch), Numbers.of(speeds));
  }
}
