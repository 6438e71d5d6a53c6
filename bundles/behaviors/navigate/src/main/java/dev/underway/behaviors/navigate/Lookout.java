package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.List;

/** Checks poses against the map of this very cycle, which is newer than any plan. */
final class Lookout {
  private final Polygon footprint;
  private final double reach;
  private final double cell;
  private final double horizon;
  private final List<Point> obstacles;
  private final double room;
  private final double least;

  /** For poses within a distance in m of the vehicle's. */
  Lookout(OccupancyMap map, Handling handling, Pose pose, double distance) {
    footprint = handling.vehicle().footprint();
    reach = footprint.reach();
    cell = map.cell();
    horizon = handling.config().margin() + handling.cruise() / handling.config().boldness();
    obstacles = map.obstacles(pose.position(), distance + reach + horizon, OccupancyMap.OCCUPIED);
    room = roomAt(pose, horizon);
    // Plans keep the whole margin, so the half that is asked here leaves some for the tracking.
    least = Math.min(handling.config().margin() / 2, room - cell / 4);
  }

  /** Round the footprint now, in m, as far as it matters for the speed. */
  double room() {
    return room;
  }

  boolean isClear(Pose pose) {
    return roomAt(pose, Math.max(0, least) + cell) >= least;
  }

  private double roomAt(Pose pose, double most) {
    double nearest = most;
    for (Point obstacle : obstacles) {
      if (obstacle.distanceTo(pose.position()) < reach + nearest + cell) {
        nearest = Math.min(nearest, -footprint.depthOf(pose.toBody(obstacle)) - cell / 2);
      }
    }
    return nearest;
  }
}
