package dev.underway.estimators.trilateration;

import static java.util.Objects.requireNonNull;

import dev.underway.api.geometry.Point;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One sensor's ranges from about one moment, at most one to each anchor. */
final class Round {
  /** No range is exact, whatever it claims: its least variance, in m². */
  private static final double LEAST_NOISE = 1e-8;

  private final List<Measurement> ranges = new ArrayList<>();
  private final double opened;

  /** Begins when its first range arrives, at a time in s. */
  Round(double opened) {
    this.opened = opened;
  }

  void add(Measurement range) {
    ranges.add(range);
  }

  boolean has(String anchor) {
    return ranges.stream().anyMatch(range -> range.target().equals(anchor));
  }

  /** Whether every anchor has answered, or has had its time to. */
  boolean isOver(Site site, double now, double patience) {
    return ranges.size() == site.anchors().size() || now >= opened + patience;
  }

  /**
   * The circles at the time of the first range. The anchor of a later one is moved back by what the
   * vehicle has driven since, and a scale that another estimator has learned is taken out.
   */
  List<Circle> circles(Site site, Optional<Estimate> estimate) {
    Point velocity =
        estimate
            .map(it -> it.pose().heading().unit().times(it.velocity().speed()))
            .orElse(Point.ORIGIN);
    Measurement first = ranges.get(0);
    double scale = estimate.map(it -> it.bias(first.sensor() + ".scale", 1)).orElse(1.0);
    List<Circle> circles = new ArrayList<>();
    for (Measurement range : ranges) {
      Site.Anchor anchor = requireNonNull(site.anchors().get(range.target()));
      circles.add(
          new Circle(
              anchor.position().minus(velocity.times(range.time() - first.time())),
              anchor.height() - range.mount().z(),
              range.value(0) / scale,
              range.variance(0) + LEAST_NOISE));
    }
    return circles;
  }

  /** A fix of these ranges, as a reading of the sensor's position. */
  Measurement reading(Fix fix) {
    Measurement first = ranges.get(0);
    return new Measurement(
        Kinds.POSITION,
        first.sensor(),
        first.mount(),
        first.time(),
        "",
        Numbers.of(fix.position().x(), fix.position().y()),
        Numbers.of(fix.variance(), fix.variance()));
  }
}
