package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Numbers;
import dev.underway.behaviors.navigate.Leg.Gear;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Turns a plan into each cycle's reference, and stops short of whatever has come into its way. */
final class Follower {
  /** A leg is done this near to its end, in m or in rad. */
  private static final double ARRIVED = 0.03;

  private static final double ALIGNED = 0.06;

  /** Further off than this, in m or in rad, the plan is no longer the vehicle's. */
  private static final double STRAY = 0.3;

  private static final double STRAY_HEADING = 0.9;

  /** A controller is expected to be back on the path within so many m. */
  private static final double RETURN = 0.8;

  /** Below this speed in m/s, the vehicle may change gear. */
  private static final double STANDING = 0.08;

  /**
   * The speed asked for is at most so many s of acceleration above the vehicle's. The guard shares
   * what the motors can do between speed and turn, so asking for more would starve the steering.
   */
  private static final double RAMP = 0.1;

  /** How far behind a reversing vehicle aims, in m. */
  private static final double AIM = 0.35;

  /** The turn rate per radian left of a spin, in 1/s, and the least that overcomes friction. */
  private static final double SPIN_GAIN = 3;

  private static final double SLOWEST_SPIN = 0.3;

  private final Deque<Leg> legs;
  private Polyline line;
  private double along;
  private boolean upset;
  private boolean strayed;

  /** Takes one or more legs. */
  Follower(List<Leg> plan) {
    legs = new ArrayDeque<>(plan);
    line = legs.element().line();
  }

  /**
   * What the vehicle senses and does in one cycle.
   *
   * @param speed in m/s, negative backwards
   */
  record Moment(Pose pose, double speed, Handling handling, OccupancyMap map, boolean sighted) {
    /** With a lower cruise speed, in m/s. */
    Moment atMost(double cruise) {
      Handling slower =
          new Handling(
              handling.vehicle(),
              handling.config(),
              Math.min(cruise, handling.cruise()),
              handling.turnScale());
      return new Moment(pose, speed, slower, map, sighted);
    }
  }

  boolean isDone() {
    return legs.isEmpty();
  }

  /** Whether the plan is blocked, or the vehicle has left it. */
  boolean isUpset() {
    return upset || strayed;
  }

  /** Whether a new plan may cut in. In a manoeuvre or on arrival it would only dither. */
  boolean isCruising(Handling handling, boolean targetMoved) {
    double manoeuvre = legs.size() > 1 ? Math.PI * handling.radius() : targetMoved ? 0 : 2 * STRAY;
    return !isDone() && legs.element().gear() == Gear.FORWARDS && line.length() - along > manoeuvre;
  }

  List<Point> points() {
    return legs.stream().flatMap(leg -> leg.poses().stream()).map(Pose::position).toList();
  }

  /** The poses of the next so many m, if the vehicle is driving forwards along them. */
  Optional<List<Pose>> ahead(double distance) {
    if (isDone() || strayed || legs.element().gear() != Gear.FORWARDS) {
      return Optional.empty();
    }
    return Optional.of(
        legs.element()
            .poses()
            .subList(line.segmentAt(along), line.segmentAt(along + distance) + 2));
  }

  Reference step(Moment now) {
    upset = false;
    while (!isDone()) {
      Leg leg = legs.element();
      Optional<Reference> reference = leg.gear() == Gear.SPIN ? spin(leg, now) : drive(leg, now);
      if (reference.isPresent()) {
        return reference.get();
      }
      legs.remove();
      line = isDone() ? line : legs.element().line();
      along = 0;
    }
    return Reference.HALT;
  }

  private Optional<Reference> spin(Leg leg, Moment now) {
    Pose pose = now.pose();
    double half = leg.turn() / 2;
    // Measured from the middle of the turn, so that one of over 180° keeps its side.
    double left = half + Rotation.wrap(leg.end().heading().minus(pose.heading()).radians() - half);
    if (left * Math.signum(half) < ALIGNED) {
      return Optional.empty();
    }
    strayed = pose.position().distanceTo(leg.end().position()) > STRAY;
    Lookout lookout = new Lookout(now.map(), now.handling(), pose, 0);
    for (double turn = 0.1; turn < Math.min(Math.abs(left), 0.6); turn += 0.1) {
      upset |= !lookout.isClear(pose.advanced(0, Math.copySign(turn, left)));
    }
    if (isUpset() || Math.abs(now.speed()) > STANDING) {
      return Optional.of(Reference.HALT);
    }
    double rate =
        Math.min(now.handling().spinRate(), Math.max(SLOWEST_SPIN, SPIN_GAIN * Math.abs(left)));
    return Optional.of(new Reference.Velocity(new Twist(0, Math.copySign(rate, left))));
  }

  private Optional<Reference> drive(Leg leg, Moment now) {
    Pose pose = now.pose();
    // A plan may come back late, when the vehicle is well along it.
    Polyline.Projection place =
        line.project(pose.position(), along, along + 2 * STRAY + Math.abs(now.speed()));
    along = place.along();
    if (line.length() - along < ARRIVED) {
      return Optional.empty();
    }
    Rotation planned = leg.poses().get(line.segmentAt(along)).heading();
    strayed =
        Math.abs(place.offset()) > STRAY
            || Math.abs(planned.minus(pose.heading()).radians()) > STRAY_HEADING;
    double sign = leg.gear() == Gear.FORWARDS ? 1 : -1;
    if (strayed || sign * now.speed() < -STANDING) {
      return Optional.of(Reference.HALT);
    }
    Reference.Path path = path(leg, now);
    if (path.speedAt(0) == 0) {
      return Optional.of(Reference.HALT);
    }
    if (leg.gear() == Gear.FORWARDS) {
      return Optional.of(path);
    }
    Point aim = pose.toBody(line.pointAt(along + AIM));
    double speed = -path.speedAt(0);
    return Optional.of(
        new Reference.Velocity(new Twist(speed, speed * 2 * aim.y() / aim.dot(aim))));
  }

  /** The next seconds of a leg, at speeds from which the vehicle can stop for what it sees. */
  private Reference.Path path(Leg leg, Moment now) {
    Handling handling = now.handling();
    double checked = handling.stoppingDistance(handling.cruise()) + handling.cruise() / 2 + STRAY;
    double horizon = checked + 2 * handling.cruise();
    Lookout lookout = new Lookout(now.map(), handling, now.pose(), checked);
    List<Point> points = new ArrayList<>(List.of(line.pointAt(along)));
    Point offset = now.pose().position().minus(points.get(0));
    int first = line.segmentAt(along) + 1;
    double[] speeds = new double[leg.poses().size() - first + 1];
    speeds[0] = Math.min(leg.speeds().get(first), handling.speedWithRoom(lookout.room()));
    boolean stops = true;
    for (int i = first; i < leg.poses().size(); i++) {
      Pose pose = leg.poses().get(i);
      double ahead = line.along(i) - along;
      Point expected = pose.position().plus(offset.times(Math.max(0, 1 - ahead / RETURN)));
      upset = ahead < checked && !lookout.isClear(new Pose(expected, pose.heading()));
      if (upset || ahead > horizon) {
        stops = upset;
        break;
      }
      boolean unseen = now.sighted() && now.map().at(pose.position()) != OccupancyMap.FREE;
      speeds[points.size()] =
          Math.min(leg.speeds().get(i), unseen ? Handling.CREEP : handling.cruise());
      points.add(pose.position());
    }
    speeds = Arrays.copyOf(speeds, points.size());
    speeds[speeds.length - 1] *= stops ? 0 : 1;
    return ramped(new Polyline(points), speeds, now);
  }

  private static Reference.Path ramped(Polyline path, double[] speeds, Moment now) {
    double braking = now.handling().braking();
    for (int i = speeds.length - 2; i >= 0; i--) {
      double gap = path.along(i + 1) - path.along(i);
      speeds[i] = Math.min(speeds[i], Math.sqrt(speeds[i + 1] * speeds[i + 1] + 2 * braking * gap));
    }
    double acceleration = now.handling().vehicle().limits().acceleration();
    speeds[0] =
        Math.min(speeds[0], Math.max(Handling.CREEP, Math.abs(now.speed()) + RAMP * acceleration));
    return new Reference.Path(path, Numbers.of(speeds));
  }
}
