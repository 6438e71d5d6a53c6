package dev.underway.math.filtering;

import static java.util.Objects.requireNonNull;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Slopes;
import dev.underway.math.estimation.StandardModel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A start from ranges that a standing vehicle has taken twice to each anchor. A filter that begins
 * unsure believes its first few ranges, and one echo among them misleads it for many seconds. Of
 * two ranges, the shorter is rarely an echo.
 */
record StandingFix(List<Sighting> confirmed) {
  /** So many anchors tell the position and the scale of the ranges, with one to spare. */
  private static final int ENOUGH = 4;

  /** Sightings that are further apart than so many m were not taken standing. */
  private static final double STILL = 0.02;

  /** The fit is made again about its own result so many times. */
  private static final int ROUNDS = 3;

  /** The variances are taken so many times, for the slight bias of the shorter of two. */
  private static final double DOUBT = 2;

  /** Whether there are only ranges, all taken from one place. */
  static boolean applies(Collection<Sighting> sightings) {
    Optional<Point> place = sightings.stream().findFirst().map(it -> it.mount().position());
    return place.isPresent()
        && sightings.stream()
            .allMatch(
                it ->
                    it.measurement().kind().equals(Kinds.RANGE)
                        && it.mount().position().distanceTo(place.get()) < STILL);
  }

  /**
   * From sightings, newest first. Empty until enough anchors, or all that answer, have done so
   * twice.
   */
  static Optional<StandingFix> of(Collection<Sighting> sightings) {
    Map<String, List<Sighting>> byAnchor =
        sightings.stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.measurement().target(), TreeMap::new, Collectors.toList()));
    List<Sighting> confirmed =
        byAnchor.values().stream()
            .filter(it -> it.size() > 1)
            .map(
                it ->
                    it.get(
                        it.get(0).measurement().value(0) <= it.get(1).measurement().value(0)
                            ? 0
                            : 1))
            .toList();
    return confirmed.size() >= Math.min(ENOUGH, byAnchor.size())
        ? Optional.of(new StandingFix(confirmed))
        : Optional.empty();
  }

  /** A belief about the position of the sensor and the scale of its ranges, from a first guess. */
  Belief refine(Site site, AnchorFix guess, Rotation heading) {
    Belief belief = Belief.of(new Pose(guess.position(), heading), 0, 0);
    for (int round = 0; round < ROUNDS; round++) {
      Pose about = belief.pose();
      belief = Belief.of(about, 2 * guess.sigma(), 0);
      for (Sighting sighting : confirmed) {
        fuse(belief, about.position(), sighting.measurement(), site);
      }
    }
    return belief;
  }

  private static void fuse(Belief belief, Point about, Measurement range, Site site) {
    Site.Anchor anchor = requireNonNull(site.anchors().get(range.target()));
    Point away = about.minus(anchor.position());
    double distance =
        Math.max(STILL, new Point(away.length(), anchor.height() - range.mount().z()).length());
    int scale = belief.include(StandardModel.RANGE.biases(range).get(0));
    Point slope = away.times(1 / distance);
    double expected =
        belief.mean(scale) * distance + slope.dot(belief.pose().position().minus(about));
    belief.update(
        new Slopes().add(Belief.X, slope.x()).add(Belief.Y, slope.y()).add(scale, distance),
        range.value(0) - expected,
        DOUBT * range.variance(0) + 1e-6);
  }
}
