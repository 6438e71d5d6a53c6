package dev.underway.protocols.mavlink;

import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.plugin.Health;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.MissionItemReached;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Tells stations at once of what happens: events, a new mode, waypoints passed, and the end. */
final class News {
  private static final int BACKLOG = 64;

  /** Nothing acknowledges the last waypoint, so it is told so often, with so many s between. */
  private static final int FINAL_REPEATS = 10;

  private static final double FINAL_PAUSE = 0.5;

  private final Operations vehicle;
  private final Itinerary itinerary;
  private final Stations stations;
  private final Telemetry telemetry;
  private final Parameters parameters;
  private final BlockingQueue<Event> events = new ArrayBlockingQueue<>(BACKLOG);
  private final Map<Class<?>, List<?>> told = new HashMap<>();
  private @Nullable Mission mission;
  private long passed;
  private Progress.Stage stage = Progress.Stage.JOINING;
  private String restraint = "";
  private int repeatsLeft;
  private double lastRepeat;

  News(
      Operations vehicle,
      Itinerary itinerary,
      Stations stations,
      Telemetry telemetry,
      Parameters parameters) {
    this.vehicle = vehicle;
    this.itinerary = itinerary;
    this.stations = stations;
    this.telemetry = telemetry;
    this.parameters = parameters;
  }

  /** Any thread may call this. */
  void watch(CycleRecord record) {
    record.events().forEach(events::offer);
  }

  void tick(double now) {
    for (Event event = events.poll(); event != null; event = events.poll()) {
      tell(event);
    }
    String reason = vehicle.status().last().map(CycleRecord::restraint).orElse("");
    if (!reason.isEmpty() && !reason.equals(restraint)) {
      stations.warn("Braked: " + reason);
    }
    restraint = reason;
    itinerary.course().ifPresent(course -> follow(course, itinerary.progress(), now));
    Heartbeat beat = telemetry.heartbeat();
    tellIfChanged(
        beat, List.of(beat.customMode(), beat.baseMode().value(), beat.systemStatus().value()));
    MissionCurrent current = telemetry.missionCurrent();
    tellIfChanged(current, List.of(current.seq(), current.total(), current.missionState().value()));
  }

  private void tell(Event event) {
    if (event instanceof Event.ParameterChange change) {
      parameters.announce(change.key());
    } else if (event instanceof Event.Fault
        || (event instanceof Event.DeviceChange change
            && change.health().state() != Health.State.ONLINE)) {
      stations.warn(event.message());
    } else if (!(event instanceof Event.Note)) {
      stations.inform(event.message());
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void follow(Course course, Progress progress, double now) {
    boolean onPlan = course.mode() == RoverMode.AUTO;
    long nowPassed = onPlan ? course.passed(progress) : 0;
    if (course.mission() != mission) {
      // What a mission had behind it when the protocol started is no news.
      passed = mission == null && progress.stage() != Progress.Stage.FINISHED ? nowPassed : 0;
      mission = course.mission();
      stage = Progress.Stage.JOINING;
      repeatsLeft = 0;
    }
    for (passed = Math.max(passed, nowPassed - BACKLOG); passed < nowPassed; passed++) {
      tellReached(course.stop(passed));
    }
    if (progress.stage() != stage && progress.stage() == Progress.Stage.FINISHED) {
      stations.inform(onPlan ? "Mission complete" : "Reached destination");
      repeatsLeft = onPlan ? FINAL_REPEATS : 0;
      lastRepeat = now;
    } else if (progress.stage() != stage && progress.stage() == Progress.Stage.FAILED) {
      stations.warn("The vehicle has found no way");
    }
    stage = progress.stage();
    if (repeatsLeft > 0 && now - lastRepeat >= FINAL_PAUSE) {
      repeatsLeft--;
      lastRepeat = now;
      tellReached(course.stop(course.stops().size() - 1L));
    }
  }

  private void tellReached(Stop stop) {
    if (stop.isItem()) {
      stations.broadcast(MissionItemReached.builder().seq(stop.seq()).build());
    }
  }

  private void tellIfChanged(Object message, List<?> gist) {
    if (!gist.equals(told.put(message.getClass(), gist))) {
      stations.broadcast(message);
    }
  }
}
