package dev.underway.simulation.world;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import java.util.List;

/**
 * What stands and lies in a world.
 *
 * @param obstacles what bodies can touch, and scanners and sonars see
 * @param tape what line sensors see
 */
public record Scenery(List<Shape> obstacles, List<Shape> tape) {
  public static final Scenery OPEN_GROUND = new Scenery(List.of(), List.of());

  public Scenery {
    obstacles = List.copyOf(obstacles);
    tape = List.copyOf(tape);
  }

  /**
   * From a footprint at a pose to the nearest obstacle, in m; zero on contact, infinite if there is
   * none.
   */
  public double clearance(Polygon footprint, Pose pose) {
    List<Shape> edges = Shape.outline(footprint, pose);
    double reach = footprint.reach();
    double least = Double.POSITIVE_INFINITY;
    for (Shape obstacle : obstacles) {
      if (obstacle.distanceTo(pose.position()) - reach >= least) {
        continue;
      }
      for (Shape edge : edges) {
        least = Math.min(least, edge.distanceTo(obstacle));
      }
      if (least <= 0 || footprint.depthOf(pose.toBody(obstacle.from())) > 0) {
        return 0;
      }
    }
    return least;
  }
}
