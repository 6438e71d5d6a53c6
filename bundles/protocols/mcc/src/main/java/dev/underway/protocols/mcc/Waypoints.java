package dev.underway.protocols.mcc;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Numbers;
import dev.underway.protocols.mcc.MccPlugin.Config;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * ALTAR's list of waypoints (6.2): it begins with the start of the leg being driven, and keeps its
 * last point at the end. It is what remains of the vehicle's mission, whoever assigned that, and
 * then the points that have yet to be handed over.
 *
 * <p>One thread calls this, and changes nothing while it {@link #isBusy}.
 */
final class Waypoints {
  static final int MOST = 10_000;

  /** The cruise speed where nothing suggests another, in m/s. */
  private static final double WALKING = 1;

  private final Operations vehicle;
  private final Config config;

  /** What clients sent, so that they get back the same bits. */
  private final Map<Point, GeoPoint> asSent = new HashMap<>();

  /** The points that go after {@link #seen}, and are dropped with it. */
  private final List<Point> pending = new ArrayList<>();

  private @Nullable Mission seen;
  private @Nullable Cut cut;
  private CompletableFuture<Void> change = completedFuture(null);
  private double lastSpeed;

  /** A mission that starts part of the way along a leg, and where that leg starts. */
  private record Cut(Mission mission, Point legStart) {}

  Waypoints(Operations vehicle, Config config) {
    this.vehicle = vehicle;
    this.config = config;
    double limit = vehicle.vehicle().limits().speed();
    lastSpeed = Double.isFinite(limit) ? limit / 2 : WALKING;
    look();
  }

  /** Whether a change is on its way, so that the mission is about to be out of date. */
  boolean isBusy() {
    return !change.isDone();
  }

  /** A part of the list, or empty if it cannot be placed on the earth. */
  Optional<List<GeoPoint>> places(int from, int to) {
    List<Point> points = list(look());
    List<GeoPoint> places = new ArrayList<>();
    for (int i = from; i < Math.min(to, points.size()); i++) {
      Point point = points.get(i);
      Optional<GeoPoint> place =
          Optional.ofNullable(asSent.get(point)).or(() -> Places.onEarth(vehicle.site(), point));
      if (place.isEmpty()) {
        return Optional.empty();
      }
      places.add(place.get());
    }
    return Optional.of(places);
  }

  /** Appends the valid points, and says for each whether it was. */
  List<Result> add(List<Request.AddWaypoint> requests) {
    Optional<Remainder> remainder = look();
    List<Point> points = list(remainder);
    asSent.keySet().retainAll(new HashSet<>(points));
    if (remainder.filter(it -> it.mission().loop()).isPresent()) {
      return Collections.nCopies(requests.size(), Result.LOOPING);
    }
    int mostPending = pending.size() + MOST - points.size();
    return requests.stream()
        .map(it -> pending.size() < mostPending ? append(it) : Result.TOO_MANY_WAYPOINTS)
        .toList();
  }

  /**
   * Hands new points over if the moment is good. A first point is no line yet, so it waits for a
   * second. Completes when nothing is on its way.
   */
  CompletableFuture<Void> tend() {
    if (!isBusy()) {
      Optional<Remainder> remainder = look();
      if (!pending.isEmpty() && remainder.map(Remainder::isGoodMoment).orElse(pending.size() > 1)) {
        handOver(remainder);
      }
    }
    return change;
  }

  /** Makes a lone point a goal, for a client that asks for auto with no more than that. */
  void commit() {
    if (look().isEmpty() && !pending.isEmpty()) {
      handOver(Optional.empty());
    }
  }

  /** Hands over what is pending whatever the moment, since nobody will be left to do it. */
  void close() {
    look().filter(it -> !pending.isEmpty() && !isBusy()).ifPresent(it -> handOver(Optional.of(it)));
  }

  CompletableFuture<Void> clear() {
    look();
    pending.clear();
    change = vehicle.abort();
    return change;
  }

  private Result append(Request.AddWaypoint request) {
    Result result = Places.check(request, vehicle.site(), config.maxDistance());
    if (result == Result.OK) {
      GeoPoint place = new GeoPoint(request.latitude(), request.longitude());
      Point point = vehicle.site().frame().orElseThrow().toLocal(place);
      pending.add(point);
      asSent.put(point, place);
    }
    return result;
  }

  /** By identity, since the same route assigned again is a new mission. */
  @SuppressWarnings("ReferenceEquality")
  private Optional<Remainder> look() {
    Status status = vehicle.status();
    Mission mission = status.mission().orElse(null);
    if (mission != seen) {
      pending.clear();
      seen = mission;
      cut = cut != null && cut.mission() == mission ? cut : null;
      lastSpeed = mission == null ? lastSpeed : mission.speed();
    }
    return status.mission().map(it -> new Remainder(it, status.last()));
  }

  @SuppressWarnings("ReferenceEquality")
  private List<Point> list(Optional<Remainder> remainder) {
    List<Point> points = new ArrayList<>();
    if (remainder.isPresent()) {
      List<Point> all = remainder.get().mission().route().line().points();
      int first = remainder.get().first();
      points.addAll(all.subList(first, all.size()));
      if (first == 0 && cut != null && cut.mission() == seen) {
        points.set(0, cut.legStart());
      }
    }
    points.addAll(pending);
    return points;
  }

  private void handOver(Optional<Remainder> remainder) {
    List<Point> points = list(remainder);
    Point legStart = points.get(0);
    double[] speeds = new double[points.size()];
    Arrays.fill(speeds, Double.POSITIVE_INFINITY);
    if (remainder.isPresent()) {
      points.set(0, remainder.get().reached());
      double[] own = remainder.get().mission().route().speeds().toArray();
      System.arraycopy(own, remainder.get().first(), speeds, 0, points.size() - pending.size());
    }
    double speed = remainder.isEmpty() && config.speed() > 0 ? config.speed() : lastSpeed;
    Mission next = new Mission(new Route(new Polyline(points), Numbers.of(speeds)), speed, false);
    cut = new Cut(next, legStart);
    change = vehicle.assign(next);
  }
}
