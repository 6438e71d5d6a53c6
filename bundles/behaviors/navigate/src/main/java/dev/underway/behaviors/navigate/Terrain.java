package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The room that a vehicle has, and what it costs to drive, in one area at one moment. */
final class Terrain {
  /**
   * A metre with no room to spare costs so many more: one part rises gently, and one at the last.
   */
  private static final double SQUEEZE = 3;

  private static final double SCRAPE = 6;

  /** Driving through a suspect cell costs as much as lacking this share of the comfort. */
  private static final double SUSPICION = 0.75;

  /** A metre far off the route costs so many metres more. */
  static final double OFF_ROUTE = 3;

  /** That far is this many m. */
  private static final double ROUTE_WIDTH = 0.5;

  /** Along the last plan a metre costs this much, so that of two equal ways it keeps to one. */
  private static final double HABIT = 0.9;

  /** The price in a coarse cell, which hides whether a gap is wide enough. */
  private static final double DOUBTFUL = 50;

  /** The field is not exact, so a start that is too near already may seem to come nearer, in m. */
  private static final double ROUGHNESS = 0.005;

  private final Area area;
  private final Handling handling;
  private final double halfWidth;
  private final double reach;
  private final double margin;
  private final double comfort;
  private final Point start;
  private final List<Point> outline = new ArrayList<>();
  private final Field obstacles;

  /**
   * With what a sonar heard from afar, which costs a detour but bars no way before a closer look.
   */
  private final Field suspects;

  private final Field borders;
  private final Optional<Field> route;
  private final BitSet habit = new BitSet();
  private final boolean coarse;
  private final double leastRoom;
  private final double leastBorder;

  /**
   * Of the marked cells, those within {@code wary} m of the start are obstacles even if only
   * suspect.
   */
  Terrain(Area area, List<Point> marked, double wary, Errand errand) {
    this.area = area;
    handling = errand.handling();
    Polygon footprint = handling.vehicle().footprint();
    halfWidth = handling.halfWidth();
    reach = footprint.reach();
    margin = handling.config().margin();
    comfort = handling.config().comfort();
    start = errand.start().position();
    List<Point> corners = footprint.corners();
    for (int i = 0; i < corners.size(); i++) {
      Polyline edge = new Polyline(List.of(corners.get(i), corners.get((i + 1) % corners.size())));
      outline.addAll(points(edge, 1.5 * area.cell()));
    }
    List<Point> occupied =
        marked.stream()
            .filter(
                it -> it.distanceTo(start) < wary || errand.map().at(it) >= OccupancyMap.OCCUPIED)
            .toList();
    obstacles = Field.distanceTo(occupied, area);
    suspects = occupied.size() == marked.size() ? obstacles : Field.distanceTo(marked, area);
    borders = borders(errand.site());
    route = errand.target().route().map(line -> Field.distanceTo(points(line, area.cell()), area));
    errand.habit().forEach(this::favour);
    coarse = area.cell() > errand.map().cell();
    leastRoom = Math.min(margin, room(errand.start()) - ROUGHNESS);
    leastBorder = Math.min(0, borders.at(start) - ROUGHNESS);
  }

  private void favour(Point place) {
    Area patch = Area.round(List.of(place), halfWidth, area.cell());
    for (int i = 0; i < patch.size(); i++) {
      int index = area.indexOf(patch.centre(i));
      if (index >= 0) {
        habit.set(index);
      }
    }
  }

  /** Points at most a spacing apart along a line, without its last. */
  private static List<Point> points(Polyline line, double spacing) {
    int count = Math.max(1, (int) Math.ceil(line.length() / spacing));
    return IntStream.range(0, count)
        .mapToObj(i -> line.pointAt(line.length() * i / count))
        .toList();
  }

  /** How much nearer the vehicle's pose may come to the fence or a zone, as the guard sees it. */
  private Field borders(Site site) {
    double kept = reach + handling.config().fenceMargin();
    double plenty = Math.max(comfort, handling.cruise() / handling.config().boldness()) + margin;
    float[] spare = new float[area.size()];
    for (int i = 0; i < spare.length; ) {
      Point centre = area.centre(i);
      double least = site.fence().map(it -> it.depthOf(centre)).orElse(Double.POSITIVE_INFINITY);
      for (Polygon zone : site.keepOut().values()) {
        least = Math.min(least, -zone.depthOf(centre));
      }
      // A cell with much to spare answers for its neighbours in the row.
      double alike = Math.max(1, (least - kept - plenty) / area.cell());
      int next = i + (int) Math.min(alike, area.width() - i % area.width());
      Arrays.fill(spare, i, next, (float) Math.min(plenty, least - kept));
      i = next;
    }
    return new Field(area, spare);
  }

  Area area() {
    return area;
  }

  /** From the footprint to the nearest obstacle, in m. Far from any, it may be understated. */
  double room(Pose pose) {
    double round = obstacles.at(pose.position()) - reach;
    if (round > margin + comfort) {
      return round;
    }
    Point ahead = pose.heading().unit();
    double least = Double.POSITIVE_INFINITY;
    for (Point it : outline) {
      double x = pose.x() + it.x() * ahead.x() - it.y() * ahead.y();
      double y = pose.y() + it.x() * ahead.y() + it.y() * ahead.x();
      least = Math.min(least, obstacles.at(x, y));
    }
    return least - area.cell() / 2;
  }

  /** The room to obstacles and borders alike, in m, or NaN where the vehicle must not be. */
  double allowedRoom(Pose pose) {
    double room = room(pose);
    double border = borders.at(pose.position());
    boolean allowed =
        room >= leastRoom && border >= leastBorder && area.indexOf(pose.position()) >= 0;
    return allowed ? Math.min(room, border + margin) : Double.NaN;
  }

  /** What a metre costs at a place where the vehicle has so much room, in m. */
  double price(Point place, double room) {
    double doubt = Math.min(SUSPICION, 1 - (suspects.at(place) - halfWidth - margin) / comfort);
    double lack = Math.min(1, Math.max(Math.max(0, doubt), 1 - (room - margin) / comfort));
    double squared = lack * lack;
    double price = 1 + SQUEEZE * squared + SCRAPE * squared * squared * squared * squared;
    if (route.isPresent()) {
      return price + OFF_ROUTE * Math.min(1, route.get().at(place) / ROUTE_WIDTH);
    }
    return habit.get(area.indexOf(place)) ? HABIT * price : price;
  }

  /** The price in a cell at the best heading; infinite if the vehicle fits at none. */
  double bestPrice(int index) {
    double cell = area.cell();
    double room = obstacles.at(index) - cell / 2 - halfWidth;
    double border = borders.at(index);
    Point centre = area.centre(index);
    boolean tight = room < margin - cell / 2 || border < -cell / 2;
    if (tight) {
      // The vehicle may have to get out of a place that it would not drive into.
      boolean wayOut =
          centre.distanceTo(start) < 2 * reach - leastBorder && border > leastBorder - cell;
      boolean gap = coarse && border > -cell;
      if (obstacles.at(index) == 0 || !(wayOut || gap)) {
        return Double.POSITIVE_INFINITY;
      } else if (!wayOut) {
        return DOUBTFUL;
      }
    }
    return price(centre, Math.min(room, border + margin));
  }

  /** Away from what is near a place, by as many m as it lacks for comfort. */
  Point push(Point place) {
    double room = suspects.at(place) - area.cell() / 2 - halfWidth - margin;
    double border = borders.at(place);
    double lack = comfort - Math.min(room, border);
    return lack <= 0
        ? Point.ORIGIN
        : (room < border ? suspects : borders).slopeAt(place).times(lack);
  }
}
