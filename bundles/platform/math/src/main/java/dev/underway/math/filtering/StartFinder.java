package dev.underway.math.filtering;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Motion;
import dev.underway.math.estimation.MotionSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds poses that explain the latest measurements, with no guess to start from. Once the heading
 * is assumed, fixes, ranges and bearings are all linear in the position, so each heading has one
 * answer.
 */
final class StartFinder {
  private static final int MOST_SIGHTINGS = 32;

  /** How long a sighting, and a compass's reading, stay of use, in s. */
  private static final double SIGHTING_LIFE = 30;

  private static final double COMPASS_LIFE = 1;

  /** The sigma of a heading from one reading of a compass with an unknown offset, in rad. */
  private static final double COMPASS_SIGMA = 0.2;

  /** For so many s, a vehicle that stands waits for a second range to each anchor. */
  private static final double CONFIRMING = 2;

  private final Site site;
  private final Deque<Sighting> sightings = new ArrayDeque<>();
  private @Nullable Sighting compass;

  /** How much longer, in s, to wait for a compass on board before starting without it. */
  private double compassWait;

  private double time;

  /** Where the motion alone has led, in a frame of its own. */
  private Pose reckoned = Pose.ORIGIN;

  StartFinder(Context context) {
    site = context.site();
    boolean expected =
        context.vehicle().devices().stream().anyMatch(it -> it.type().equals("compass"));
    compassWait = expected ? COMPASS_LIFE : 0;
  }

  void clear() {
    sightings.clear();
    compass = null;
  }

  void note(Cycle cycle, List<Measurement> readings, MotionSource source) {
    double now = cycle.time();
    time = now;
    Motion step = source.between(now - cycle.elapsed(), now);
    reckoned = reckoned.advanced(step.distance(), step.turn());
    for (Measurement measurement : readings) {
      if (isUseful(measurement)) {
        Motion since = source.between(Math.min(measurement.time(), now), now);
        add(new Sighting(measurement, reckoned.advanced(-since.distance(), -since.turn())));
      }
    }
    compassWait -= sightings.isEmpty() ? 0 : cycle.elapsed();
    sightings.removeIf(sighting -> sighting.measurement().time() < now - SIGHTING_LIFE);
    if (compass != null && compass.measurement().time() < now - COMPASS_LIFE) {
      compass = null;
    }
  }

  /** The beliefs to start from at the last cycle's time. None while the position is unknown. */
  List<Belief> candidates() {
    List<Belief> candidates = new ArrayList<>();
    if (compass != null) {
      Rotation turned = reckoned.heading().minus(compass.mount().heading());
      Rotation heading = new Rotation(compass.measurement().value(0)).plus(turned);
      locate(heading, COMPASS_SIGMA).ifPresent(candidates::add);
    } else if (compassWait <= 0) {
      for (int i = 0; i < Hypotheses.SECTORS; i++) {
        Rotation heading = new Rotation(2 * Hypotheses.SECTOR_SIGMA * i);
        locate(heading, Hypotheses.SECTOR_SIGMA).ifPresent(candidates::add);
      }
    }
    return candidates;
  }

  private boolean isUseful(Measurement measurement) {
    int count = measurement.variances().size();
    return switch (measurement.kind()) {
      case Kinds.POSITION -> count == 2;
      case Kinds.HEADING -> count == 1;
      case Kinds.RANGE, Kinds.BEARING ->
          count == 1 && site.anchors().containsKey(measurement.target());
      default -> false;
    };
  }

  private void add(Sighting sighting) {
    if (sighting.measurement().kind().equals(Kinds.HEADING)) {
      compass = sighting;
      return;
    }
    sightings.addFirst(sighting);
    if (sightings.size() > MOST_SIGHTINGS) {
      sightings.removeLast();
    }
  }

  private Optional<Belief> locate(Rotation heading, double headingSigma) {
    for (Sighting sighting : sightings) {
      Measurement fix = sighting.measurement();
      if (fix.kind().equals(Kinds.POSITION)) {
        Point arm = sighting.offset(reckoned, heading);
        Pose pose = new Pose(new Point(fix.value(0), fix.value(1)).minus(arm), heading);
        double sigma = Math.sqrt(Math.max(fix.variance(0), fix.variance(1)));
        return Optional.of(pivoting(pose, arm, sigma, headingSigma));
      }
    }
    // With many headings in play, a tight start would let noise choose among them.
    if (compass != null && StandingFix.applies(sightings)) {
      Optional<StandingFix> standing = StandingFix.of(sightings);
      if (standing.isPresent() || time - sightings.getLast().measurement().time() < CONFIRMING) {
        return standing.flatMap(it -> locate(it, heading, headingSigma));
      }
    }
    return AnchorFix.solve(site, List.copyOf(sightings), reckoned, heading)
        .map(
            fix -> {
              Point arm = sightings.getFirst().offset(reckoned, heading);
              return pivoting(new Pose(fix.position(), heading), arm, fix.sigma(), headingSigma);
            });
  }

  private Optional<Belief> locate(StandingFix standing, Rotation heading, double headingSigma) {
    Point arm = sightings.getFirst().offset(reckoned, heading);
    return AnchorFix.solve(site, standing.confirmed(), reckoned, heading)
        .map(
            fix -> {
              Belief belief =
                  standing.refine(
                      site, new AnchorFix(fix.position().plus(arm), fix.sigma()), heading);
              belief.shift(Belief.X, -arm.x());
              belief.shift(Belief.Y, -arm.y());
              belief.widenPose(arm.y(), -arm.x(), 1, headingSigma * headingSigma);
              return belief;
            });
  }

  /**
   * A belief in which the vehicle may swing about its sensor, since that is what was located. Its
   * sigma is doubled, as nothing vouches for a first position.
   */
  private static Belief pivoting(Pose pose, Point arm, double sigma, double headingSigma) {
    Belief belief = Belief.of(pose, 2 * sigma, 0);
    belief.widenPose(arm.y(), -arm.x(), 1, headingSigma * headingSigma);
    return belief;
  }
}
