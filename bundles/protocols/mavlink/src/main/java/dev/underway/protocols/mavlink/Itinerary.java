package dev.underway.protocols.mavlink;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle's mission as stations know it. The vehicle holds one mission, so a go-to replaces it,
 * and the plan waits here meanwhile. A mission from elsewhere becomes the plan.
 */
final class Itinerary {
  /** The cruise speed where nothing suggests another, in m/s. */
  private static final double WALKING = 1;

  private final Operations vehicle;
  private final Places places;
  private final Config config;
  private final Executor later;
  private final double limit;

  /** By identity, since the same route assigned again is a new mission. */
  private final IdentityHashMap<Mission, Course> onTheirWay = new IdentityHashMap<>();

  private @Nullable Course course;
  private Progress progress = Progress.START;
  private double cruise;

  /** What a station asked for last, for its next go-to; zero if nothing. */
  private double detourSpeed;

  Itinerary(Operations vehicle, Places places, Config config, Executor later) {
    this.vehicle = vehicle;
    this.places = places;
    this.config = config;
    this.later = later;
    limit = vehicle.vehicle().limits().speed();
    cruise =
        Math.min(
            limit,
            config.speed() > 0 ? config.speed() : Double.isFinite(limit) ? limit / 2 : WALKING);
  }

  /** Catches up with the vehicle. */
  @SuppressWarnings("ReferenceEquality")
  void look() {
    Status status = vehicle.status();
    Mission mission = status.mission().orElse(null);
    progress = status.last().map(it -> it.guidance().progress()).orElse(Progress.START);
    if (mission == null) {
      course = null;
    } else if (course == null || course.mission() != mission) {
      course = onTheirWay.containsKey(mission) ? onTheirWay.get(mission) : adopt(mission);
    }
  }

  Optional<Course> course() {
    return Optional.ofNullable(course);
  }

  Progress progress() {
    return progress;
  }

  Plan plan() {
    return course == null ? Plan.NONE : course.plan();
  }

  /** The mode to show while the vehicle drives by itself. */
  RoverMode mode() {
    return course == null ? RoverMode.AUTO : course.mode();
  }

  /** The item that is being driven to. */
  int current() {
    return course == null ? 0 : course.current(progress);
  }

  Plan read(List<Item> items) {
    return Interpreter.read(items, places, cruise, limit);
  }

  CompletableFuture<Void> replace(Plan plan) {
    return plan.stops().isEmpty() ? vehicle.abort() : follow(plan, plan.stops());
  }

  /** Makes the plan the mission again, from where it was left, or from its start if it is over. */
  CompletableFuture<Void> resume() {
    List<Stop> left = remainder();
    if (left.isEmpty() || progress.stage() == Progress.Stage.FAILED) {
      return follow(plan(), left.isEmpty() ? plan().from(0) : left);
    }
    return mode() == RoverMode.AUTO ? completedFuture(null) : follow(plan(), left);
  }

  /** Goes on from an item. A detour is not cut short by that. */
  CompletableFuture<Void> skipTo(int seq) {
    List<Stop> stops = plan().from(seq);
    if (course != null && course.mode() != RoverMode.AUTO) {
      course = new Course(course.mission(), course.mode(), course.plan(), stops);
      return completedFuture(null);
    }
    boolean already = !remainder().isEmpty() && stops.get(0).seq() == current();
    return already ? completedFuture(null) : follow(plan(), stops);
  }

  /** Sets a goal. Stations repeat theirs, which must not start it afresh each time. */
  CompletableFuture<Void> detour(RoverMode mode, Point goal, float askedSpeed) {
    double usual = detourSpeed > 0 ? detourSpeed : cruise;
    double speed = askedSpeed > 0 ? Interpreter.speed(askedSpeed, usual, cruise, limit) : usual;
    Mission mission = Mission.toGoals(List.of(goal), speed, config.tolerance());
    boolean same =
        course != null
            && course.mode() == mode
            && course.mission().equals(mission)
            && vehicle.status().mode() == Mode.AUTO;
    return same ? completedFuture(null) : assign(new Course(mission, mode, plan(), remainder()));
  }

  CompletableFuture<Void> goHome() {
    return detour(RoverMode.RTL, places.allowed(places.home()), 0);
  }

  /** Changes the speed of what is being driven, up to the plan's next change of speed. */
  CompletableFuture<Void> changeSpeed(float asked) {
    double speed = Interpreter.speed(asked, 0, cruise, limit);
    if (speed == 0) {
      return completedFuture(null);
    }
    detourSpeed = speed;
    if (course == null || progress.stage() == Progress.Stage.FINISHED) {
      return completedFuture(null);
    }
    if (course.mode() != RoverMode.AUTO) {
      return detour(course.mode(), course.mission().route().line().points().get(0), 0);
    }
    List<Stop> stops = new ArrayList<>(remainder());
    double old = stops.get(0).speed();
    for (int i = 0; i < stops.size() && stops.get(i).speed() == old; i++) {
      stops.set(i, new Stop(stops.get(i).point(), speed, stops.get(i).seq()));
    }
    return speed == old ? completedFuture(null) : follow(plan(), stops);
  }

  private List<Stop> remainder() {
    return course == null ? List.of() : course.remainder(progress);
  }

  private CompletableFuture<Void> follow(Plan plan, List<Stop> stops) {
    return assign(new Course(plan.toMission(stops), RoverMode.AUTO, plan, stops));
  }

  private CompletableFuture<Void> assign(Course next) {
    onTheirWay.put(next.mission(), next);
    return vehicle
        .assign(next.mission())
        .whenCompleteAsync(
            (done, failure) -> {
              look();
              onTheirWay.remove(next.mission());
            },
            later);
  }

  private Course adopt(Mission mission) {
    cruise = config.speed() > 0 ? cruise : Math.min(limit, mission.speed());
    Plan plan = Plan.of(mission, places, cruise);
    return new Course(mission, RoverMode.AUTO, plan, plan.stops());
  }
}
