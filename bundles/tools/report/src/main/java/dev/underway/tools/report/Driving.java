package dev.underway.tools.report;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import dev.underway.recorder.Ground;
import dev.underway.recorder.TruePose;
import dev.underway.tools.report.plot.Series;
import dev.underway.tools.report.plot.Tally;
import dev.underway.tools.report.plot.Track;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where the vehicle went, and how far it and its estimate were off. Lengths are in m. */
final class Driving {
  private static final int MOST_ROUTES = 16;
  private static final int MOST_GOALS = 256;
  private static final int MOST_CREWS = 32;

  /** The errors while one set of plugins was in control. */
  static final class Crew {
    final Tally trueCrossTrack = new Tally();
    final Tally estimatedCrossTrack = new Tally();
    final Tally positionError = new Tally();
    long cycles;
  }

  final Map<Polyline, Track> routes = new LinkedHashMap<>();

  /** Each goal, as the area in which it counts as reached. */
  final Set<Ground.Shape> goals = new LinkedHashSet<>();

  final Map<Map<Slot, PluginId>, Crew> crews = new LinkedHashMap<>();
  final Account actual = new Account();
  final Account estimated = new Account();
  final Series positionError = new Series();
  final Series positionSigma = new Series();
  final Series headingError = new Series();
  long cyclesWithTruth;
  boolean hasMoreCrews;

  private Optional<Mission> mission = Optional.empty();
  private Optional<Course> course = Optional.empty();

  /** Where the vehicle went according to the truth, or to the estimator. */
  static final class Account {
    final Track path = new Track();

    /** Positive to the left, and only where it is scored: away from the corners. */
    final Series crossTrack = new Series();

    /** From the route, corners included. */
    final Series distance = new Series();
  }

  boolean hasTruth() {
    return cyclesWithTruth > 0;
  }

  /** The account that the run is judged by. */
  Account judged() {
    return hasTruth() ? actual : estimated;
  }

  void add(CycleRecord cycle, Optional<Mission> given, Optional<TruePose> truth) {
    follow(given);
    Crew crew = crew(cycle.active());
    crew.cycles++;
    cyclesWithTruth += truth.isPresent() ? 1 : 0;
    Optional<Pose> estimate = cycle.estimate().map(Estimate::pose);
    pass(cycle, estimate.map(Pose::position), estimated, crew.estimatedCrossTrack);
    pass(cycle, truth.map(TruePose::position), actual, crew.trueCrossTrack);
    cycle.estimate().ifPresent(it -> positionSigma.add(cycle.time(), it.positionSigma()));
    if (truth.isPresent() && estimate.isPresent()) {
      compare(cycle.time(), estimate.get(), truth.get(), crew);
    }
  }

  private void pass(CycleRecord cycle, Optional<Point> position, Account account, Tally ofCrew) {
    position.ifPresentOrElse(account.path::add, account.path::lift);
    if (position.isPresent() && course.isPresent()) {
      Progress progress = cycle.guidance().progress();
      double crossTrack =
          course.get().legs().crossTrack(position.get(), progress).orElse(Double.NaN);
      account.crossTrack.add(cycle.time(), crossTrack);
      ofCrew.add(crossTrack);
      account.distance.add(cycle.time(), course.get().distance(position.get(), progress));
    }
  }

  private void compare(double time, Pose estimate, TruePose truth, Crew crew) {
    double error = estimate.position().distanceTo(truth.position());
    positionError.add(time, error);
    crew.positionError.add(error);
    truth.heading().ifPresent(it -> headingError.add(time, estimate.heading().minus(it).radians()));
  }

  private void follow(Optional<Mission> given) {
    if (!given.equals(mission)) {
      given.filter(Mission::hasGoals).ifPresent(this::keepGoals);
      course = given.filter(it -> !it.hasGoals()).map(Course::of);
      if (course.isPresent() && routes.size() < MOST_ROUTES) {
        routes.computeIfAbsent(course.get().line(), it -> Track.through(it.points()));
      }
    }
    mission = given;
  }

  private void keepGoals(Mission given) {
    for (Point goal : given.route().line().points()) {
      if (goals.size() < MOST_GOALS) {
        goals.add(new Ground.Shape(goal, goal, given.tolerance()));
      }
    }
  }

  private Crew crew(Map<Slot, PluginId> active) {
    if (crews.size() == MOST_CREWS && !crews.containsKey(active)) {
      hasMoreCrews = true;
      return new Crew();
    }
    return crews.computeIfAbsent(active, it -> new Crew());
  }
}
