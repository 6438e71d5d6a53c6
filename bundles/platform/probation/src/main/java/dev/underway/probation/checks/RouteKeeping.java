package dev.underway.probation.checks;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Reference;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Finds a behavior that leaves the route or gives up on it. How to take a corner is the behavior's
 * own business, so only straights are judged.
 */
final class RouteKeeping implements Check {
  /** A straight turns by less than so many rad, within so many widths before and behind. */
  private static final double STRAIGHT = 0.2;

  private static final int CLEAR = 6;

  private final Yardstick yardstick;
  private final Supplier<Optional<Mission>> mission;
  private final Window shadowErrors = Window.endless();
  private Optional<String> misreport = Optional.empty();
  private double worstBefore;

  RouteKeeping(Yardstick yardstick, Supplier<Optional<Mission>> mission) {
    this.yardstick = yardstick;
    this.mission = mission;
  }

  @Override
  public void watch(Moment moment) {
    if (!moment.driving()) {
      return;
    }
    Progress progress = moment.record().guidance().progress();
    error(moment, moment.estimate().pose())
        .ifPresent(it -> worstBefore = Math.max(worstBefore, it));
    Optional<Guidance> shadow = moment.shadowAs(Guidance.class);
    misreport = misreport.or(() -> shadow.flatMap(it -> givesUp(it.progress(), progress, moment)));
    if (shadow.isPresent() && shadow.get().reference() instanceof Reference.Path path) {
      Pose start = new Pose(path.line().pointAt(0), path.line().directionAt(0));
      error(moment, start).ifPresent(it -> shadowErrors.add(moment.time(), it));
    }
  }

  @Override
  public Optional<String> objection() {
    return misreport.or(() -> finding(shadowErrors.median()));
  }

  @Override
  public Optional<String> judge(Moment moment) {
    if (moment.record().estimate().isEmpty()) {
      return Optional.empty();
    }
    Progress progress = moment.record().guidance().progress();
    if (progress.stage() == Progress.Stage.FINISHED) {
      return endsEarly(moment);
    }
    return moment.driving()
        ? error(moment, moment.estimate().pose()).flatMap(this::finding)
        : Optional.empty();
  }

  private Optional<String> finding(double error) {
    double limit = Yardstick.limit(yardstick.leeway(), worstBefore);
    if (error <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "leaves the route: it leads %.2f m off a straight (limit %.2f, before %.2f)",
        error, limit, worstBefore);
  }

  private Optional<String> givesUp(Progress shadow, Progress old, Moment moment) {
    if (shadow.stage() == Progress.Stage.FINISHED) {
      return endsEarly(moment);
    } else if (shadow.stage() == Progress.Stage.FAILED) {
      return Optional.of("finds no way, where the plugin in control drives on");
    }
    double leap = Math.abs(shadow.along() - old.along());
    double limit = 2 * CLEAR * yardstick.width();
    return hasGoals() || shadow.lap() != old.lap() || leap <= limit || old.along() == 0
        ? Optional.empty()
        : Yardstick.finding(
            "loses its place on the route: its progress is %.1f m out (limit %.1f)", leap, limit);
  }

  private Optional<String> endsEarly(Moment moment) {
    Point here = moment.estimate().pose().position();
    double left = route().map(line -> line.pointAt(line.length()).distanceTo(here)).orElse(0.0);
    double limit = 3 * yardstick.width() + mission.get().map(Mission::tolerance).orElse(0.0);
    return left <= limit
        ? Optional.empty()
        : Yardstick.finding(
            "calls the route finished %.1f m from its end (limit %.1f)", left, limit);
  }

  /** How far off the route a pose leads, in m, if the vehicle is on a straight. */
  private Optional<Double> error(Moment moment, Pose pose) {
    Progress progress = moment.record().guidance().progress();
    double along = progress.along();
    double clear = CLEAR * yardstick.width();
    double speed = Math.abs(moment.estimate().velocity().speed());
    return route()
        .filter(line -> !hasGoals())
        .filter(line -> progress.stage() == Progress.Stage.DRIVING && isStraight(line, along))
        .map(
            line -> {
              Polyline.Projection beside =
                  line.project(pose.position(), along - clear, along + clear);
              return Math.abs(Tracking.foreseen(line, beside, pose, speed));
            });
  }

  /** The route's ends count as corners, since it is joined or looped there. */
  private boolean isStraight(Polyline line, double along) {
    double width = yardstick.width();
    Rotation here = line.directionAt(along);
    return along > CLEAR * width
        && along < line.length() - CLEAR * width
        && IntStream.rangeClosed(-CLEAR, CLEAR)
            .mapToObj(i -> line.directionAt(along + i * width).minus(here))
            .allMatch(turn -> Math.abs(turn.radians()) < STRAIGHT);
  }

  /** The way between goals is the behavior's own business too. */
  private boolean hasGoals() {
    return mission.get().filter(Mission::hasGoals).isPresent();
  }

  private Optional<Polyline> route() {
    return mission.get().map(it -> it.route().line());
  }
}
