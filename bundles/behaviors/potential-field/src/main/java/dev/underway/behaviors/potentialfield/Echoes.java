package dev.underway.behaviors.potentialfield;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Vehicle;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Where sonars and scanners have lately met something. */
final class Echoes {
  /** A scanner's beams are thinned to the nearest echo in each sector this wide, in rad. */
  private static final double SECTOR = Math.toRadians(5);

  /** An echo outlasts the gap between two readings, in s, however short the memory. */
  private static final double LEAST_MEMORY = 0.25;

  private record Echo(double time, Point at) {}

  private final Vehicle vehicle;
  private final Deque<Echo> echoes = new ArrayDeque<>();

  Echoes(Vehicle vehicle) {
    this.vehicle = vehicle;
  }

  /** Takes in a cycle's readings, and forgets those that are older than {@code memory} s. */
  void update(Cycle cycle, Estimate estimate, double memory) {
    for (Measurement reading : cycle.measurements()) {
      Pose then = estimate.pose().advanced(estimate.velocity(), reading.time() - estimate.time());
      Scan.of(reading, vehicle)
          .ifPresent(scan -> add(scan, reading.mount().on(then), cycle.time()));
    }
    echoes.removeIf(echo -> cycle.time() - echo.time > Math.max(LEAST_MEMORY, memory));
  }

  /** In the frame of a body at this pose. */
  List<Point> seenFrom(Pose pose) {
    return echoes.stream().map(echo -> pose.toBody(echo.at)).toList();
  }

  private void add(Scan scan, Pose sensor, double time) {
    int beams = (int) Math.max(1, Math.min(scan.beams(), SECTOR / Math.abs(scan.step())));
    for (int first = 0; first < scan.beams(); first += beams) {
      IntStream.range(first, Math.min(first + beams, scan.beams()))
          .filter(scan::hasEcho)
          .mapToObj(beam -> scan.direction(beam).unit().times(scan.ranges().get(beam)))
          .min(Comparator.comparingDouble(Point::length))
          .ifPresent(nearest -> echoes.add(new Echo(time, sensor.toWorld(nearest))));
    }
  }
}
