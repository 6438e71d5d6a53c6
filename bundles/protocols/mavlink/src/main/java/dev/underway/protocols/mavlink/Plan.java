package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.sensing.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A mission in both forms: a station's items, and the stops that they come to.
 *
 * @param tolerance as a {@link Mission}'s
 */
record Plan(List<Item> items, List<Stop> stops, boolean loop, double tolerance) {
  static final Plan NONE = new Plan(List.of(), List.of(), false, 0);

  /** The most items, and the most stops once the jumps are written out. */
  static final int MOST = 10_000;

  /**
   * Describes a mission that came from elsewhere. A speed is stated where it leaves {@code cruise}.
   */
  static Plan of(Mission mission, Places places, double cruise) {
    List<Item> items =
        new ArrayList<>(List.of(places.item(Item.GLOBAL, Item.WAYPOINT, 0, places.home())));
    List<Stop> stops = new ArrayList<>();
    double stated = cruise;
    for (Point point : mission.route().line().points()) {
      double speed = Math.min(mission.speed(), mission.route().speeds().get(stops.size()));
      if (speed != stated) {
        items.add(Item.action(Item.CHANGE_SPEED, 1, (float) speed, -1));
        stated = speed;
      }
      stops.add(new Stop(point, speed, items.size()));
      items.add(places.item(Item.GLOBAL_RELATIVE, Item.WAYPOINT, 0, point));
    }
    if (mission.loop()) {
      items.add(Item.action(Item.JUMP, 1, -1, 0));
    }
    return new Plan(items, stops, mission.loop(), mission.tolerance());
  }

  /** The stops from the first one at or after an item. A loop comes round to the others. */
  List<Stop> from(int seq) {
    Stop first =
        stops.stream()
            .filter(it -> it.seq() >= seq)
            .min(Comparator.comparingInt(Stop::seq))
            .orElseThrow(
                () ->
                    new Refusal(
                        stops.isEmpty()
                            ? "there is no mission"
                            : "no waypoint is at or after item " + seq));
    return onward(stops, seq == 0 ? 0 : stops.indexOf(first));
  }

  /** What is driven of some stops from an index on. */
  List<Stop> onward(List<Stop> all, int index) {
    return Stream.concat(all.stream().skip(index), all.stream().limit(loop ? index : 0)).toList();
  }

  Mission toMission(List<Stop> driven) {
    double[] speeds = driven.stream().mapToDouble(Stop::speed).toArray();
    Route route =
        new Route(new Polyline(driven.stream().map(Stop::point).toList()), Numbers.of(speeds));
    return new Mission(route, Arrays.stream(speeds).max().orElseThrow(), loop, tolerance);
  }
}
