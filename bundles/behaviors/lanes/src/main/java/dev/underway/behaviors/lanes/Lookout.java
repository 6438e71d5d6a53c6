package dev.underway.behaviors.lanes;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Scan;
import dev.underway.api.vehicle.Vehicle;
import java.util.Optional;

/**
 * Tells what is ahead on the way that the vehicle is about to steer, by its sonars and scanners.
 */
final class Lookout {
  /** What is no longer seen is counted on for so many s, since a narrow beam loses it in bends. */
  private static final double MEMORY = 0.5;

  /** An echo further than this from where it was expected, in m, is of something else. */
  private static final double SAME = 0.4;

  /** The time over which its speed is smoothed, in s. */
  private static final double SMOOTHING = 0.3;

  /** A wide beam's echo is tried at points across it, at most so many m apart. */
  private static final double SPACING = 0.1;

  private final Vehicle vehicle;
  private final double front;
  private final double halfWidth;
  private Optional<Ahead> known = Optional.empty();
  private double seen;

  Lookout(Vehicle vehicle) {
    this.vehicle = vehicle;
    Outline outline = Outline.of(vehicle);
    front = outline.front();
    halfWidth = outline.halfWidth();
  }

  void forget() {
    known = Optional.empty();
  }

  /**
   * The nearest thing within {@code margin} m of the strip that the vehicle will sweep on a way.
   */
  Optional<Ahead> look(Cycle cycle, Estimate estimate, Polyline way, double margin) {
    double own = estimate.velocity().speed();
    known =
        known
            .filter(it -> cycle.time() - seen <= MEMORY)
            .map(it -> new Ahead(it.gap() + (it.speed() - own) * cycle.elapsed(), it.speed()));
    double nearest = Double.POSITIVE_INFINITY;
    for (Measurement reading : cycle.measurements()) {
      Optional<Scan> scan = Scan.of(reading, vehicle);
      if (scan.isPresent()) {
        Pose then = estimate.pose().advanced(estimate.velocity(), reading.time() - cycle.time());
        nearest =
            Math.min(
                nearest, nearest(scan.get(), reading.mount().on(then), way, halfWidth + margin));
      }
    }
    if (Double.isFinite(nearest)) {
      see(nearest - front, cycle.time());
    }
    return known;
  }

  /** Something new is taken to stand, until it shows otherwise. */
  private void see(double gap, double time) {
    double surprise = known.map(it -> gap - it.gap()).orElse(Double.NEGATIVE_INFINITY);
    if (surprise > SAME) {
      return;
    }
    double speed =
        surprise < -SAME
            ? 0
            : known.orElseThrow().speed() + surprise / Math.max(SMOOTHING, time - seen);
    known = Optional.of(new Ahead(gap, speed));
    seen = time;
  }

  /** The distance along a way to the first echo within {@code width} m of it; infinite if none. */
  private static double nearest(Scan scan, Pose sensor, Polyline way, double width) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int beam = 0; beam < scan.beams(); beam++) {
      double range = scan.ranges().get(beam);
      int points =
          scan.hasEcho(beam) && range < way.length()
              ? 1 + (int) (scan.width() * range / SPACING)
              : 0;
      for (int i = 0; i < points; i++) {
        double across = scan.width() * ((i + 0.5) / points - 0.5);
        Point echo =
            sensor.toWorld(
                new Rotation(scan.direction(beam).radians() + across).unit().times(range));
        Polyline.Projection place = way.project(echo);
        if (Math.abs(place.offset()) <= width
            && place.along() > 0
            && place.along() < way.length()) {
          nearest = Math.min(nearest, place.along());
        }
      }
    }
    return nearest;
  }
}
