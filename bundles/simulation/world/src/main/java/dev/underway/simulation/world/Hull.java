package dev.underway.simulation.world;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;

/** Keeps a body out of the obstacles, and counts how often it has touched one. */
final class Hull {
  /** The least clearance is found to within so many m. */
  private static final double FINEST = 0.001;

  /** A body must get so many m clear before its next touch counts as another. */
  private static final double PARTED = 0.01;

  private final Scenery scenery;
  private final Polygon footprint;
  private final double reach;
  private double leastClearance = Double.POSITIVE_INFINITY;
  private double unchecked;
  private boolean touching;
  private int collisions;

  Hull(Scenery scenery, Polygon footprint) {
    this.scenery = scenery;
    this.footprint = footprint;
    reach = footprint.reach();
  }

  /** Whether the body may move from one pose to the next. If not, it has touched something. */
  boolean allows(Pose from, Pose to) {
    unchecked -=
        from.position().distanceTo(to.position())
            + reach * Math.abs(to.heading().minus(from.heading()).radians());
    if (unchecked > 0 || scenery.obstacles().isEmpty()) {
      return true;
    }
    double clearance = scenery.clearance(footprint, to);
    leastClearance = Math.min(leastClearance, clearance);
    // No corner can touch anything, or set a new record, before it has moved this far.
    unchecked = Math.max(clearance - leastClearance, Math.min(clearance, FINEST));
    collisions += clearance == 0 && !touching ? 1 : 0;
    touching = clearance == 0 || (touching && clearance < PARTED);
    return clearance > 0;
  }

  int collisions() {
    return collisions;
  }

  double leastClearance() {
    return leastClearance;
  }
}
