package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Site;
import java.util.List;

/**
 * All that one plan is made from. Nothing in it changes, so another thread may read it.
 *
 * @param sighted whether the vehicle has sensors, so that what they have not seen is a risk
 * @param lead the poses that the vehicle will drive through meanwhile; the plan starts at the last
 * @param speed the vehicle's, in m/s
 * @param habit the points of the last plan
 */
record Errand(
    OccupancyMap map,
    boolean sighted,
    Site site,
    Handling handling,
    Target target,
    List<Pose> lead,
    double speed,
    List<Point> habit) {
  Pose start() {
    return lead.get(lead.size() - 1);
  }
}
