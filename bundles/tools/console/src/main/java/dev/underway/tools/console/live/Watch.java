package dev.underway.tools.console.live;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.shell.remote.StatusJson;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The console's one observer of a vehicle, however many pages are open. */
public final class Watch {
  /** Between the trail's points, in m. */
  private static final double TRAIL_STEP = 0.1;

  private static final int TRAIL_POINTS = 2000;

  private final Operations vehicle;
  private final Services services;
  private final EventLog events = new EventLog();
  private final Readings readings;
  private final Deque<Point> trail = new ArrayDeque<>();
  private final Operations.Subscription subscription;
  private Optional<Mission> mission = Optional.empty();
  private long routeRevision;

  Watch(Operations vehicle, Services services) {
    this.vehicle = vehicle;
    this.services = services;
    readings = new Readings(vehicle.vehicle());
    subscription = vehicle.observe(this::see);
  }

  public Operations vehicle() {
    return vehicle;
  }

  public String name() {
    return vehicle.vehicle().name();
  }

  public EventLog events() {
    return events;
  }

  public synchronized List<Point> trail() {
    return List.copyOf(trail);
  }

  /** As {@code underway status --json} prints it. Empty before the first cycle. */
  public Optional<Json.Raw> status() {
    Status status = vehicle.status();
    return status.last().map(last -> json(status, last));
  }

  /** This vehicle's part of the live stream. Every role sees the same. */
  Optional<Json> frame() {
    Status status = vehicle.status();
    return status.last().map(last -> frame(status, last));
  }

  void close() {
    subscription.close();
  }

  private Json frame(Status status, CycleRecord last) {
    List<PluginId> shadows =
        status.slots().values().stream().flatMap(it -> it.shadows().stream()).toList();
    return Json.of("status", json(status, last))
        .and(
            "covariance",
            last.estimate()
                .map(it -> List.of(it.covariance(0, 0), it.covariance(0, 1), it.covariance(1, 1))))
        .and("ghosts", readings.ghosts(shadows))
        .and("obstacles", Json.xy(readings.echoes()))
        .and("signals", readings.signals(last))
        .and("probation", probation())
        .and(
            "experiment",
            services.experiments().latest(vehicle).map(it -> new Json.Raw(it.verdict().json())))
        .and("route_revision", revision(status.mission()))
        .and("last_event", events.lastId());
  }

  /** Parameters come without their values, which may be secrets. */
  private List<Json> probation() {
    List<String> slots = Stream.of(Slot.values()).map(Slot::toString).toList();
    Map<String, String> tried =
        services.deployments().get().map(it -> it.onProbation(vehicle)).orElse(Map.of());
    return tried.entrySet().stream()
        .map(
            it ->
                slots.contains(it.getKey())
                    ? Json.of("slot", it.getKey()).and("plugin", it.getValue())
                    : Json.of("parameter", it.getKey()))
        .toList();
  }

  private synchronized long revision(Optional<Mission> present) {
    routeRevision += present.equals(mission) ? 0 : 1;
    mission = present;
    return routeRevision;
  }

  private Json.Raw json(Status status, CycleRecord last) {
    try {
      return new Json.Raw(StatusJson.of(name(), status, last));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void see(CycleRecord record) {
    events.see(record);
    readings.see(record);
    record.estimate().ifPresent(it -> visit(it.pose().position()));
  }

  private synchronized void visit(Point position) {
    if (trail.isEmpty() || trail.getLast().distanceTo(position) >= TRAIL_STEP) {
      if (trail.size() == TRAIL_POINTS) {
        trail.removeFirst();
      }
      trail.add(position);
    }
  }
}
