package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.navigate.Follower.Moment;
import dev.underway.behaviors.navigate.Leg.Gear;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Notices a vehicle that has a plan and is held up by something near it, as by the guard. */
final class Stalls {
  /** A vehicle has moved once its pose or its corners have come this far, in m. */
  private static final double MOVED = 0.06;

  /** After so many s without that it has stalled, and after twice as many it backs off. */
  private static final double WAIT = 1.2;

  /** Only an obstacle this near, in m, is taken for the cause. Else the guard has its reasons. */
  private static final double NEAR = 0.4;

  /** How far it backs off, in m. */
  private static final double RETREAT = 0.25;

  /** It gives up after so many retreats within so many m of the first. */
  private static final int MOST_RETREATS = 6;

  private static final double SAME_PLACE = 1;

  private @Nullable Pose anchor;
  private double since;
  private boolean stalled;
  private Point trouble = Point.ORIGIN;
  private int retreats;

  void reset() {
    anchor = null;
    stalled = false;
    retreats = 0;
  }

  boolean isStalled() {
    return stalled;
  }

  boolean isHopeless() {
    return retreats > MOST_RETREATS;
  }

  /** Takes in a cycle, and gives a leg to back off along if it is time for one. */
  Optional<Leg> watch(double time, Moment now, boolean hasPlan) {
    Pose pose = now.pose();
    double reach = now.handling().vehicle().footprint().reach();
    Point nose = new Point(reach, 0);
    if (anchor == null || !hasPlan || anchor.toWorld(nose).distanceTo(pose.toWorld(nose)) > MOVED) {
      anchor = pose;
      since = time;
    }
    stalled =
        time - since > WAIT
            && !now.map().obstacles(pose.position(), reach + NEAR, OccupancyMap.OCCUPIED).isEmpty();
    if (!stalled || time - since < 2 * WAIT) {
      return Optional.empty();
    }
    since = time;
    if (retreats == 0 || trouble.distanceTo(pose.position()) > SAME_PLACE) {
      trouble = pose.position();
      retreats = 0;
    }
    retreats++;
    if (!now.handling().config().reverse()) {
      return Optional.empty();
    }
    List<Pose> poses =
        IntStream.rangeClosed(0, 5).mapToObj(i -> pose.advanced(-RETREAT * i / 5, 0)).toList();
    double[] speeds = new double[poses.size()];
    Arrays.fill(speeds, Handling.CREEP / 2);
    return Optional.of(new Leg(Gear.BACKWARDS, poses, Numbers.of(speeds)));
  }
}
