package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.navigate.Leg.Gear;
import dev.underway.behaviors.navigate.Search.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Makes one plan, off the control path. The same errand always gives the same plan. */
final class Planner {
  /** The area in which the footprint is planned for has at most so many cells a side. */
  private static final int NEAR = 400;

  /** Beyond it, the way is sought in so many cells a side, each so many times as wide. */
  private static final int FAR = 600;

  private static final int COARSER = 4;

  /** What is still suspect from this near, in m, is avoided unless there is no other way. */
  private static final double WARY = 1.2;

  private Planner() {}

  /** The legs towards a target, none if the vehicle is there, or empty if there is no way. */
  static Optional<List<Leg>> plan(Errand errand) {
    Optional<List<Leg>> legs = plan(errand, WARY);
    boolean doubts =
        errand.map().obstacles(errand.start().position(), WARY, OccupancyMap.SUSPECT).stream()
            .anyMatch(it -> errand.map().at(it) == OccupancyMap.SUSPECT);
    return legs.isEmpty() && doubts ? plan(errand, 0) : legs;
  }

  private static Optional<List<Leg>> plan(Errand errand, double wary) {
    Point start = errand.start().position();
    double cell = errand.map().cell();
    List<Point> obstacles =
        errand.map().obstacles(start, FAR * COARSER * cell, OccupancyMap.SUSPECT);
    Area whole = allThatMatters(errand, obstacles, cell);
    Area near = whole.clipped(start, NEAR);
    Optional<ToDoubleFunction<Point>> beyond = asTheCrowFlies(errand, near);
    if (!near.equals(whole)) {
      Area far = allThatMatters(errand, obstacles, COARSER * cell).clipped(start, FAR);
      CostToGo coarse =
          new CostToGo(
              new Terrain(far, obstacles, wary, errand),
              errand.target(),
              asTheCrowFlies(errand, far));
      beyond = Optional.of(coarse::from);
    }
    Terrain terrain = new Terrain(near, obstacles, wary, errand);
    CostToGo toGo = new CostToGo(terrain, errand.target(), beyond);
    List<Step> steps = new Search(terrain, toGo, errand, beyond).run();
    return steps.isEmpty() ? Optional.empty() : Optional.of(legs(steps, terrain, errand));
  }

  /**
   * Holds the start, the obstacles, the borders and the target, or some of the way to a far one.
   */
  private static Area allThatMatters(Errand errand, List<Point> obstacles, double cell) {
    Handling handling = errand.handling();
    Point start = errand.start().position();
    Point way = errand.target().point().minus(start);
    double farthest = 0.6 * NEAR * cell;
    List<Point> points = new ArrayList<>(obstacles);
    points.add(start);
    points.add(start.plus(way.times(farthest / Math.max(farthest, way.length()))));
    errand.site().fence().ifPresent(fence -> points.addAll(fence.corners()));
    errand.site().keepOut().values().forEach(zone -> points.addAll(zone.corners()));
    double borders = errand.site().keepOut().isEmpty() ? 0 : handling.config().fenceMargin();
    double room = handling.config().margin() + handling.config().comfort() + borders;
    return Area.round(
        points,
        2 * (handling.radius() + handling.vehicle().footprint().reach()) + room + 8 * cell,
        cell);
  }

  /** The cost from the edge of an area, if the target lies outside. */
  private static Optional<ToDoubleFunction<Point>> asTheCrowFlies(Errand errand, Area area) {
    Point target = errand.target().point();
    if (area.indexOf(target) >= 0) {
      return Optional.empty();
    }
    // What all ways have in common is left out, so that a far target costs no precision.
    double common =
        Math.max(
            0, target.distanceTo(area.centre(0)) - (area.width() + area.height()) * area.cell());
    double price = errand.target().route().isPresent() ? 1 + Terrain.OFF_ROUTE : 1;
    // From any other edge the straight line would cross the area, and cheat its obstacles.
    return Optional.of(
        point ->
            area.faces(point, target, Search.EDGE)
                ? price * (point.distanceTo(target) - common)
                : Double.POSITIVE_INFINITY);
  }

  private static List<Leg> legs(List<Step> steps, Terrain terrain, Errand errand) {
    List<Leg> legs = new ArrayList<>();
    Handling handling = errand.handling();
    List<Pose> lead = errand.lead();
    if (lead.size() > 1 && (steps.size() == 1 || steps.get(1).gear() != Gear.FORWARDS)) {
      legs.add(leg(Gear.FORWARDS, lead, terrain, handling));
    }
    for (int from = 0, to = 1; to < steps.size(); to++) {
      Gear gear = steps.get(to).gear();
      if (to + 1 == steps.size() || steps.get(to + 1).gear() != gear) {
        List<Pose> poses = steps.subList(from, to + 1).stream().map(Step::pose).toList();
        if (gear == Gear.FORWARDS) {
          poses = Smoother.smooth(poses, terrain, handling, errand.target().route().isPresent());
        }
        if (gear == Gear.FORWARDS && from == 0) {
          poses = Stream.concat(lead.stream(), poses.stream().skip(1)).toList();
        }
        legs.add(leg(gear, poses, terrain, handling));
        from = to;
      }
    }
    return legs;
  }

  private static Leg leg(Gear gear, List<Pose> poses, Terrain terrain, Handling handling) {
    double[] speeds = new double[poses.size()];
    for (int i = 0; i < speeds.length; i++) {
      double room = terrain.allowedRoom(poses.get(i));
      double speed =
          handling.speedWithRoom(gear == Gear.FORWARDS && !Double.isNaN(room) ? room : 0);
      speeds[i] = Math.min(speed, handling.speedInBend(Smoother.curvature(poses, i)));
    }
    return new Leg(gear, poses, Numbers.of(speeds));
  }
}
