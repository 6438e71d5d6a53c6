package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes what the scanners and sonars see into a map, from where the vehicle was at the time. */
final class Mapper {
  /** Readings that are older than this, in s, are not placed. */
  private static final double MEMORY = 2;

  /** After a leap of the estimate by this much, in m, the map no longer fits the world. */
  private static final double LEAP = 0.5;

  /** Beams are followed for at most so many cells. */
  private static final int FARTHEST = 300;

  /** An echo that may lie anywhere across more than this, in m, tells too little to be drawn. */
  private static final double VAGUE = 1.3;

  /** An echo that may lie across more than this, in m, makes its cells only suspect. */
  private static final double SHARP = 0.6;

  /** An echo from nearer than this, in m, is taken to fill its beam, as the guard takes it. */
  private static final double NEAR = 0.25;

  /** A wide beam is trusted to be clear only this far inside its edges, in rad. */
  private static final double EDGE = 0.03;

  private final Vehicle vehicle;
  private final List<Point> underside;
  private final Deque<Estimate> history = new ArrayDeque<>();
  private double lastSight = Double.NEGATIVE_INFINITY;

  Mapper(Vehicle vehicle, double cell) {
    this.vehicle = vehicle;
    Polygon footprint = vehicle.footprint();
    Area area = Area.round(footprint.corners(), 0, cell * 0.7);
    underside =
        IntStream.range(0, area.size())
            .mapToObj(area::centre)
            .filter(it -> footprint.depthOf(it) > cell / 2)
            .toList();
  }

  /** Whether any sensor has ever shown obstacles. Without one, the unseen is all there is. */
  boolean hasEyes() {
    return lastSight > Double.NEGATIVE_INFINITY;
  }

  /**
   * Takes in a cycle's readings.
   *
   * @param wary whether every echo fills its beam, even where that was seen to be free
   */
  void watch(List<Measurement> readings, Estimate estimate, OccupancyMap map, boolean wary) {
    if (hasLeapt(estimate)) {
      map.forget();
      history.clear();
    }
    history.add(estimate);
    history.removeIf(old -> old.time() < estimate.time() - MEMORY);
    for (Measurement reading : readings) {
      Optional<Scan> scan = Scan.of(reading, vehicle);
      if (scan.isPresent() && reading.time() > estimate.time() - MEMORY) {
        lastSight = reading.time();
        Pose then = poseAt(reading.time());
        Pose sensor = reading.mount().on(then);
        // Echoes come last, so that a beam which grazes a cell does not rub out its neighbour's.
        clear(scan.get(), sensor, map);
        mark(scan.get(), sensor, then, map, wary);
      }
    }
    if (lastSight > estimate.time() - MEMORY) {
      underside.forEach(it -> map.set(estimate.pose().toWorld(it), OccupancyMap.FREE));
    }
  }

  private boolean hasLeapt(Estimate now) {
    Estimate last = history.peekLast();
    if (last == null) {
      return false;
    }
    double driven = vehicle.limits().speed() * Math.abs(now.time() - last.time());
    return last.pose().position().distanceTo(now.pose().position()) > LEAP + driven;
  }

  private Pose poseAt(double time) {
    Estimate nearest =
        Collections.min(history, Comparator.comparingDouble(it -> Math.abs(it.time() - time)));
    return nearest.pose().advanced(nearest.velocity(), time - nearest.time());
  }

  private static void clear(Scan scan, Pose sensor, OccupancyMap map) {
    double cell = map.cell();
    for (int beam = 0; beam < scan.beams(); beam++) {
      double range = Math.min(Math.min(scan.ranges().get(beam), scan.reach()), FARTHEST * cell);
      double half = Math.max(0, Math.min(scan.width() / 2, Math.PI) - EDGE);
      int rays = (int) Math.ceil(half * range / cell);
      for (int ray = -rays; ray <= rays; ray++) {
        double aside = half * ray / (rays + 0.5);
        // Near the sensor, a cell on this ray would stick out of the beam.
        double from = ray == 0 ? 0 : cell / 2 / (half - Math.abs(aside));
        map.seeThrough(sensor.position(), way(scan, sensor, beam, aside), from, range - 1.5 * cell);
      }
    }
  }

  private void mark(Scan scan, Pose sensor, Pose then, OccupancyMap map, boolean wary) {
    for (int beam = 0; beam < scan.beams(); beam++) {
      double range = scan.ranges().get(beam);
      double across = scan.width() * range;
      if (!scan.hasEcho(beam) || across > VAGUE || range > FARTHEST * map.cell()) {
        continue;
      }
      int half = (int) Math.round(across / map.cell());
      List<Point> arc = new ArrayList<>();
      for (int i = -half; i <= half; i++) {
        double aside = half == 0 ? 0 : scan.width() / 2 * i / half;
        arc.add(sensor.position().plus(way(scan, sensor, beam, aside).times(range)));
      }
      if (range < 2 * vehicle.footprint().reach()) {
        // A scanner may see the vehicle's own posts.
        arc.removeIf(it -> vehicle.footprint().depthOf(then.toBody(it)) > 0);
      }
      // The echo came from where nothing was known, unless something has moved in.
      if (!wary && range > NEAR && arc.stream().anyMatch(it -> map.at(it) != OccupancyMap.FREE)) {
        arc.removeIf(it -> map.at(it) == OccupancyMap.FREE);
      }
      byte state = across > SHARP ? OccupancyMap.SUSPECT : OccupancyMap.CERTAIN;
      arc.forEach(it -> map.set(it, (byte) Math.max(state, map.at(it))));
    }
  }

  private static Point way(Scan scan, Pose sensor, int beam, double aside) {
    return new Rotation(sensor.heading().radians() + scan.direction(beam).radians() + aside).unit();
  }
}
