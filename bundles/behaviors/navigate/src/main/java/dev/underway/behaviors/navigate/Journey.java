package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Progress.Stage;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Job;
import dev.underway.api.vehicle.Site;
import dev.underway.behaviors.navigate.Follower.Moment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One mission: when to plan, when a target is reached, and when to give up. */
final class Journey {
  /** A plan comes back after so many s, or in real time later if it takes longer. */
  private static final double PLANNING = 0.1;

  /** Below this speed in m/s, the vehicle stands. */
  private static final double STANDING = 0.05;

  /** A blocked part of a route is left out in steps of so many m, up to so many. */
  private static final double SKIP = 2;

  private static final double MOST_SKIPPED = 30;

  /** A plan that is being made. */
  private record Request(Target target, Job<Optional<List<Leg>>> job) {}

  private final Itinerary itinerary;
  private final Site site;
  private final int delay;
  private final Stalls stalls = new Stalls();
  private @Nullable Request request;
  private @Nullable Follower follower;

  /** What the follower's plan leads to. */
  private @Nullable Target planned;

  private double askedAt = Double.NEGATIVE_INFINITY;
  private double barredSince = Double.POSITIVE_INFINITY;
  private boolean lookedAgain;
  private double skippedTo;

  Journey(Itinerary itinerary, Site site, double period) {
    this.itinerary = itinerary;
    this.site = site;
    delay = Math.max(1, (int) Math.round(PLANNING / period));
  }

  boolean isFor(Mission mission) {
    return itinerary.isFor(mission);
  }

  boolean isStalled() {
    return stalls.isStalled();
  }

  Optional<Job<?>> job() {
    return Optional.ofNullable(request).map(Request::job);
  }

  /** Someone else has been driving, so what went wrong meanwhile does not count. */
  void excuse() {
    stalls.reset();
    barredSince = Double.POSITIVE_INFINITY;
  }

  Guidance step(Cycle cycle, Moment anySpeed) {
    Point position = anySpeed.pose().position();
    Progress progress =
        itinerary.advanced(cycle.progress(), position, next(cycle.progress(), anySpeed));
    Target target = next(progress, anySpeed);
    Moment now = anySpeed.atMost(target.speed());
    collect(progress, cycle.time());
    Reference reference = follower == null ? Reference.HALT : follower.step(now);

    if (planned != null
        && (follower == null || follower.isDone())
        && position.distanceTo(planned.point()) <= planned.tolerance()
        && isCurrent(planned, target)) {
      Progress arrival = planned.arrival();
      if (arrival.stage() == Stage.FINISHED && Math.abs(now.speed()) > STANDING) {
        return new Guidance(Reference.HALT, progress);
      }
      planned = null;
      lookedAgain = false;
      return new Guidance(Reference.HALT, arrival);
    }
    if (givesUp(cycle.time(), now)) {
      return new Guidance(
          Reference.HALT, new Progress(Stage.FAILED, progress.lap(), progress.along()));
    }
    if (request == null && wantsPlan(target, cycle.time(), now)) {
      ask(cycle, target, now);
    }
    return new Guidance(reference, progress);
  }

  private Target next(Progress progress, Moment now) {
    Handling handling = now.handling();
    double horizon =
        3
            + 2 * handling.cruise()
            + handling.stoppingDistance(handling.cruise())
            + 2 * handling.radius();
    return itinerary.next(progress, horizon, skippedTo);
  }

  /** Whether an older target still counts: a goal until it is reached, a route's until passed. */
  private boolean isCurrent(Target old, Target target) {
    return old.arrival().equals(target.arrival())
        || (old.route().isPresent() && target.route().isPresent());
  }

  private void collect(Progress progress, double time) {
    if (request == null || request.job().result().isEmpty()) {
      return;
    }
    Optional<List<Leg>> legs = request.job().result().orElseThrow();
    Target target = request.target();
    request = null;
    follower = legs.filter(it -> !it.isEmpty()).map(Follower::new).orElse(null);
    planned = legs.isPresent() ? target : null;
    double end = itinerary.distance(target.arrival());
    if (legs.isPresent()) {
      barredSince = Double.POSITIVE_INFINITY;
    } else if (itinerary.maySkip(target) && end < itinerary.distance(progress) + MOST_SKIPPED) {
      skippedTo = end + SKIP;
    } else {
      barredSince = Math.min(barredSince, time);
      skippedTo = 0;
    }
  }

  /** What bars the way may have gone unseen, so the map is forgotten once before it gives up. */
  private boolean givesUp(double time, Moment now) {
    if (time - barredSince >= now.handling().config().patience()) {
      if (lookedAgain || !now.sighted()) {
        return true;
      }
      lookedAgain = true;
      barredSince = Double.POSITIVE_INFINITY;
      now.map().forget();
    }
    Optional<Leg> retreat = stalls.watch(time, now, follower != null);
    if (retreat.isPresent()) {
      follower = new Follower(List.of(retreat.get()));
      planned = null;
    }
    return stalls.isHopeless();
  }

  private boolean wantsPlan(Target target, double time, Moment now) {
    boolean due = time - askedAt >= now.handling().config().replanInterval() - 1e-9;
    if (follower == null) {
      return due || Double.isInfinite(barredSince);
    }
    return follower.isDone()
        || follower.isUpset()
        || (planned != null && !isCurrent(planned, target))
        || (due
            && follower.isCruising(
                now.handling(), planned != null && !planned.point().equals(target.point())));
  }

  private void ask(Cycle cycle, Target target, Moment now) {
    // The plan takes over where the vehicle will be when it comes back.
    double meanwhile = now.speed() * PLANNING;
    Optional<List<Pose>> onPlan =
        follower == null || now.speed() < Handling.CREEP / 2
            ? Optional.empty()
            : follower.ahead(meanwhile);
    List<Pose> lead =
        onPlan.orElse(
            meanwhile < 0.02
                ? List.of(now.pose())
                : List.of(now.pose(), now.pose().advanced(meanwhile, 0)));
    List<Point> habit = follower == null ? List.of() : follower.points();
    Errand errand =
        new Errand(
            now.map().snapshot(),
            now.sighted(),
            site,
            now.handling(),
            target,
            lead,
            now.speed(),
            habit);
    request = new Request(target, cycle.handIn(delay, () -> Planner.plan(errand)));
    askedAt = cycle.time();
  }
}
