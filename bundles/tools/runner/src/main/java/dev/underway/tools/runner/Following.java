package dev.underway.tools.runner;

import static java.util.Objects.requireNonNull;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.scenario.Scenario;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Truth;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** How well a simulated vehicle follows a leader, judged on the true poses. */
final class Following {
  /** The column has so many s to form before its errors count. */
  private static final double FORMING = 5;

  /** The leader's path is kept as points so many m apart. */
  private static final double SPACING = 0.05;

  /** The follower is looked for among so many of them, from where it was last. */
  private static final int NEARBY = 60;

  /** From the leader's path, in m. */
  final Errors path = new Errors();

  /** Of the distance to the vehicle ahead, in m. */
  final Errors gap = new Errors();

  private final List<Body> column;
  private final OptionalDouble wantedGap;
  private final List<Point> trail = new ArrayList<>();
  private final DoubleSummaryStatistics headings = new DoubleSummaryStatistics();
  private OptionalDouble distance = OptionalDouble.empty();

  /**
   * Starts the leader's path with the places where the column stands.
   *
   * @param column the leader, the followers ahead of this one, and this one
   */
  private Following(List<Body> column, OptionalDouble wantedGap) {
    this.column = column;
    this.wantedGap = wantedGap;
    column.forEach(body -> trail.add(0, body.poseAt(0).position()));
  }

  /**
   * For the last of some vehicles, if it follows one that has a body. Those listed before it are
   * ahead of it.
   */
  static Optional<Following> ofLast(List<Scenario> vehicles, Map<String, Body> bodies) {
    return vehicles
        .get(vehicles.size() - 1)
        .follows()
        .filter(it -> bodies.containsKey(it.leader()))
        .map(
            follows -> {
              Stream<String> followers =
                  vehicles.stream()
                      .filter(
                          it ->
                              it.follows()
                                  .map(Scenario.Follows::leader)
                                  .equals(Optional.of(follows.leader())))
                      .map(it -> it.setup().vehicle().name());
              return new Following(
                  Stream.concat(Stream.of(follows.leader()), followers)
                      .map(name -> requireNonNull(bodies.get(name)))
                      .toList(),
                  follows.gap());
            });
  }

  void add(double time) {
    Optional<Truth> leader = column.get(0).at(time);
    Optional<Truth> ahead = column.get(column.size() - 2).at(time);
    Optional<Truth> own = column.get(column.size() - 1).at(time);
    if (leader.isEmpty() || ahead.isEmpty() || own.isEmpty()) {
      return;
    }
    Pose pose = own.get().pose();
    distance = OptionalDouble.of(pose.position().distanceTo(leader.get().pose().position()));
    if (!leader.get().stands() || !own.get().stands()) {
      headings.accept(Math.abs(pose.heading().minus(leader.get().pose().heading()).radians()));
    }
    double offset = offset(pose.position(), leader.get().pose().position());
    if (time >= FORMING) {
      path.add(offset);
      wantedGap.ifPresent(
          it -> gap.add(pose.position().distanceTo(ahead.get().pose().position()) - it));
    }
  }

  /** Between the two headings at the same moments, while either vehicle moves, in rad. */
  OptionalDouble meanHeadingError() {
    return headings.getCount() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(headings.getAverage());
  }

  /** From the leader, in the last cycle, in m. */
  OptionalDouble finalDistance() {
    return distance;
  }

  private double offset(Point own, Point leader) {
    if (leader.distanceTo(trail.get(trail.size() - 1)) >= SPACING) {
      trail.add(leader);
    }
    Polyline near = new Polyline(trail.subList(0, Math.min(NEARBY, trail.size())));
    Polyline.Projection place = near.project(own);
    trail.subList(0, near.segmentAt(place.along())).clear();
    return place.offset();
  }
}
