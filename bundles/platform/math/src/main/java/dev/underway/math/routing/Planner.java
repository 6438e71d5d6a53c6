package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.math.routing.Course.Spot;
import dev.underway.math.routing.Curve.Piece;

/**
 * Lays a track along a course, corner by corner. A corner is rounded if an arc fits, eased together
 * with its neighbours if none does, and turned beyond its point if the course doubles back. Each
 * choice looks only a few metres around, so a planner that starts late lays the same track.
 */
final class Planner {
  /** Vertices nearer together than this, in m, are thinned out. */
  private static final double SPACING = 0.3;

  /** Among such vertices, one that sticks out by less than this, in m, is no corner. */
  private static final double JITTER = 0.05;

  /** How far, in m, the track may miss a vertex for the sake of smoothness. */
  private static final double TOLERANCE = 0.02;

  /** A change of direction beyond this, in rad, is doubling back. */
  private static final double REVERSAL = Math.toRadians(150);

  /** How much more than the course itself an eased corner should turn, in rad. */
  private static final double WEAVE = 0.8;

  /** How much of each leg, in m, a swing takes up, so that progress can tell its parts apart. */
  private static final double OVERLAP = 0.05;

  /** Bounds one cycle's work. */
  private static final int MOST_STEPS = 500;

  private final Course course;
  private final Handling handling;
  private final Track track;

  /** The vertex that the track's tip points at. */
  private long corner;

  private boolean complete;

  /** Starts far enough before {@code along} to have settled by then. */
  Planner(Course course, Handling handling, double along) {
    this.course = course;
    this.handling = handling;
    Spot start = course.spotAt(along - 3 * handling.maxCut());
    corner = cornerAfter(start);
    track = new Track(course, handling, facing(start, corner), start.along());
    while (!complete && track.tip().along() <= along) {
      step(0);
    }
  }

  Track track() {
    return track;
  }

  /** Whether the track's tip is the end of the course. */
  boolean isComplete() {
    return complete;
  }

  /** Lays the track for good up to station {@code to}, and changes nothing before {@code from}. */
  void extend(double from, double to) {
    for (int i = 0; i < MOST_STEPS && !complete; i++) {
      if (track.tip().station() > to + handling.maxCut()) {
        return;
      }
      step(from);
    }
  }

  private void step(double fixed) {
    Spot vertex = course.spot(corner);
    double room = track.tip().pose().position().distanceTo(vertex.point());
    if (room > handling.maxCut() + 2 * Track.STEP) {
      straight(Track.STEP, room);
    } else if (course.isLast(corner)) {
      straight(room, room);
      complete = true;
    } else if (!round(vertex, room)) {
      straight(room, room);
      if (doublesBack(vertex) || !(ease(vertex, fixed, WEAVE) || ease(vertex, fixed, 3 * WEAVE))) {
        swing(vertex, fixed);
      }
    }
  }

  private void straight(double length, double room) {
    if (room > 0) {
      Track.Mark tip = track.tip();
      double along = tip.along() + (course.along(corner) - tip.along()) * length / room;
      track.add(Curve.of(tip.pose(), new Piece(length, 0)), along);
    }
  }

  /** Rounds a corner with one arc, if its legs have room for one that the vehicle can drive. */
  private boolean round(Spot vertex, double room) {
    long next = cornerAfter(vertex);
    Pose out = facing(vertex, next);
    double leg = course.point(next).distanceTo(vertex.point());
    double turn = out.heading().minus(track.tip().pose().heading()).radians();
    double perRadius = Handling.cut(1, turn);
    double gentle = Math.min(handling.radius(), 2 * TOLERANCE / perRadius);
    double wanted = Math.min(handling.maxCut(), Math.max(gentle, handling.radius() * perRadius));
    double needed = handling.tightest() * perRadius;
    double onLeg = Math.max(leg * share(perRadius, out, next), Math.min(needed, leg / 2));
    double cut = Math.min(wanted, Math.min(room, onLeg));
    if (cut < needed - 1e-9 || leg == 0) {
      return false;
    }
    straight(room - cut, room);
    double length = perRadius < 1e-9 ? 2 * cut : Math.abs(turn) * cut / perRadius;
    double along = vertex.along() + (course.along(next) - vertex.along()) * cut / leg;
    Pose start = new Pose(vertex.point(), track.tip().pose().heading()).advanced(-cut, 0);
    track.add(Curve.of(start, new Piece(length, turn)), along);
    corner = next;
    return true;
  }

  /** The share of a leg that goes to the corner at its start. The sharper corner gets more. */
  private double share(double perRadius, Pose leg, long end) {
    if (course.isLast(end)) {
      return 0.5;
    }
    Spot spot = course.spot(end);
    double turn = facing(spot, cornerAfter(spot)).heading().minus(leg.heading()).radians();
    double other = Math.min(Handling.cut(1, turn), handling.maxCut() / handling.radius());
    return (perRadius + 1e-6) / (perRadius + other + 2e-6);
  }

  private boolean doublesBack(Spot vertex) {
    Rotation onward = onward(course.leaving(vertex, 2 * handling.tightest())).heading();
    Rotation before = track.at(track.tip().station() - handling.tightest()).pose().heading();
    return Math.abs(onward.minus(before).radians()) > REVERSAL;
  }

  /** Replaces the track around a corner by the shortest stretch that needs no loop. */
  private boolean ease(Spot vertex, double fixed, double weave) {
    double step = handling.tightest() / 4;
    for (double reach = step; reach <= handling.maxCut(); reach += step) {
      Track.Mark entry = track.at(Math.max(fixed, track.tip().station() - reach));
      Spot exit = course.leaving(vertex, reach);
      long next = cornerAfter(exit);
      Pose out = facing(exit, next);
      Curve curve = Curve.between(entry.pose(), out, handling.tightest());
      double turn = Math.abs(out.heading().minus(entry.pose().heading()).radians());
      // A track that did not grow would swallow a small loop, lap after lap.
      double growth = entry.station() + curve.length() - track.tip().station();
      boolean grows = growth >= Math.min(step, exit.along() - vertex.along()) / 2;
      if (grows && curve.turning() <= turn + weave) {
        track.cutAt(entry.station());
        track.add(curve, exit.along());
        corner = next;
        return true;
      }
    }
    return false;
  }

  /** Drives a leg to its end, and loops round onto the start of the next one that leads away. */
  private void swing(Spot tooTight, double fixed) {
    Spot vertex = runOut(tooTight);
    Spot clear = course.leaving(vertex, 2 * handling.tightest());
    Pose away = onward(clear);
    Spot first = vertex;
    while (first.along() < clear.along()
        && !course.isLast(first.next())
        && Math.abs(away.toBody(first.point()).y()) > TOLERANCE) {
      first = course.spot(first.next());
    }
    Spot exit = course.spotAt(Math.min(first.along(), clear.along()) + OVERLAP);
    corner = cornerAfter(exit);
    track.cutAt(Math.max(fixed, track.tip().station() - OVERLAP));
    track.add(approach(track.tip().pose(), facing(exit, corner), exit.along()), exit.along());
  }

  /** Goes straight on from a vertex for as long as the course nearly does, and says to where. */
  private Spot runOut(Spot vertex) {
    Pose tip = track.tip().pose();
    Spot end = vertex;
    double length = 0;
    while (!course.isLast(end.next())) {
      Point seen = tip.toBody(course.point(end.next()));
      if (seen.x() <= length || seen.x() > 2 * SPACING || Math.abs(seen.y()) > JITTER) {
        break;
      }
      length = seen.x();
      end = course.spot(end.next());
    }
    track.add(Curve.of(tip, new Piece(length, 0)), end.along());
    return end;
  }

  /** A way to a pose on the course. Near the end it comes in straight, to stop precisely. */
  Curve approach(Pose from, Pose to, double along) {
    double straight = Math.max(0, 2 * handling.tightest() - (course.length() - along));
    Curve way = Curve.between(from, to.advanced(-straight, 0), handling.tightest());
    Curve direct = Curve.between(from, to, handling.tightest());
    boolean comingIn = way.turning() > Math.PI && direct.turning() < Math.PI / 2;
    return comingIn ? direct : way.thenStraight(straight);
  }

  /** The next vertex that matters: one a little way on, unless a corner is near. */
  private long cornerAfter(Spot from) {
    long found = course.vertexBeyond(from, SPACING);
    if (found == from.next()) {
      return found;
    }
    boolean longLeg = course.along(found) - course.along(found - 1) >= SPACING;
    if (longLeg && course.point(found - 1).distanceTo(from.point()) > TOLERANCE / 10) {
      // The start of a long leg fixes the line of all of it.
      return found - 1;
    }
    long far = course.vertexBeyond(from, 2 * SPACING);
    Point chord = course.point(far).minus(from.point());
    double worst = JITTER * chord.length();
    for (long vertex = from.next(); vertex < far; vertex++) {
      double aside = Math.abs(chord.cross(course.point(vertex).minus(from.point())));
      if (aside > worst) {
        worst = aside;
        found = vertex;
      }
    }
    return found;
  }

  /** The pose at a spot that faces the way the course goes on, whatever its jitter. */
  private Pose onward(Spot spot) {
    return facing(spot, course.vertexBeyond(spot, handling.tightest()));
  }

  private Pose facing(Spot from, long vertex) {
    Point to = course.point(vertex);
    Point tail = to.distanceTo(from.point()) > 1e-6 ? from.point() : course.point(from.next() - 1);
    return new Pose(from.point(), to.minus(tail).direction());
  }
}
