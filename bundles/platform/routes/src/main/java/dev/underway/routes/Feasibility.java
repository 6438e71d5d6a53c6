package dev.underway.routes;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds what will keep a vehicle from driving a mission as it was given. */
public final class Feasibility {
  private Feasibility() {}

  /** A line for each trouble. Only the route's points are checked, not the legs between them. */
  public static List<String> warnings(Mission mission, Vehicle vehicle, Site site) {
    List<String> warnings = new ArrayList<>();
    if (mission.speed() > vehicle.limits().speed()) {
      warnings.add(
          "the speed of %s m/s is above the vehicle's limit of %s m/s"
              .formatted(mission.speed(), vehicle.limits().speed()));
    }
    List<Point> points = mission.route().line().points();
    double reach = vehicle.footprint().reach();
    site.fence()
        .flatMap(fence -> first(points, point -> fence.depthOf(point) < reach))
        .ifPresent(point -> warnings.add(point + " is outside the fence or too near it"));
    site.keepOut()
        .forEach(
            (name, zone) ->
                first(points, point -> zone.depthOf(point) > -reach)
                    .ifPresent(
                        point ->
                            warnings.add(
                                point + " is in keep-out zone " + name + " or too near it")));
    return warnings;
  }

  private static Optional<String> first(List<Point> points, Predicate<Point> barred) {
    return IntStream.range(0, points.size())
        .filter(i -> barred.test(points.get(i)))
        .mapToObj(i -> "point " + (i + 1) + " of the route")
        .findFirst();
  }
}
