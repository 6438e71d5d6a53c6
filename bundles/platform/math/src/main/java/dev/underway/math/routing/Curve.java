package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import java.util.ArrayList;
import java.util.List;

/** Arcs and straights, driven one after the other from a pose. */
record Curve(Pose start, List<Curve.Piece> pieces) {
  /** Lengths in m and angles in rad that differ by less than this are equal. */
  private static final double ROUNDING = 1e-6;

  /** An arc of a length in m that turns left by an angle in rad, or with no turn a straight. */
  record Piece(double length, double turn) {}

  static Curve of(Pose start, Piece... pieces) {
    return new Curve(start, List.of(pieces));
  }

  /** The shortest way forwards between two poses with no turn tighter than a radius (Dubins). */
  static Curve between(Pose from, Pose to, double radius) {
    List<Curve> ways = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      Point centre = from.toWorld(new Point(0, side * radius));
      Point same = to.toWorld(new Point(0, side * radius)).minus(centre);
      Point other = to.toWorld(new Point(0, -side * radius)).minus(centre);
      double first = from.heading().radians();
      double last = to.heading().radians();
      double across = same.direction().radians();
      ways.add(
          of(
              from,
              arc(first, across, side, radius),
              new Piece(same.length(), 0),
              arc(across, last, side, radius)));
      if (other.length() >= 2 * radius) {
        double straight = Math.sqrt(Math.max(0, other.dot(other) - 4 * radius * radius));
        double heading =
            other.direction().radians() + side * StrictMath.atan2(2 * radius, straight);
        ways.add(
            of(
                from,
                arc(first, heading, side, radius),
                new Piece(straight, 0),
                arc(heading, last, -side, radius)));
      }
      if (same.length() <= 4 * radius) {
        double swing = side * (StrictMath.acos(same.length() / (4 * radius)) + Math.PI / 2);
        ways.add(
            of(
                from,
                arc(first, across + swing, side, radius),
                arc(across + swing, across - swing, -side, radius),
                arc(across - swing, last, side, radius)));
      }
    }
    return shortest(ways);
  }

  /** Of two mirror images the first wins, so that every instance swings to the same side. */
  private static Curve shortest(List<Curve> ways) {
    Curve best = ways.get(0);
    for (Curve way : ways) {
      if (way.length() < best.length() - ROUNDING) {
        best = way;
      }
    }
    return best;
  }

  private static Piece arc(double fromHeading, double toHeading, int side, double radius) {
    double angle = Rotation.wrap(side * (toHeading - fromHeading));
    angle = angle < -ROUNDING ? angle + 2 * Math.PI : Math.max(0, angle);
    return new Piece(angle * radius, side * angle);
  }

  /** This curve with a straight of a length in m at its end. */
  Curve thenStraight(double length) {
    List<Piece> longer = new ArrayList<>(pieces);
    longer.add(new Piece(length, 0));
    return new Curve(start, longer);
  }

  double length() {
    double length = 0;
    for (Piece piece : pieces) {
      length += piece.length();
    }
    return length;
  }

  /** The sum of its turns to either side, in rad. */
  double turning() {
    double turning = 0;
    for (Piece piece : pieces) {
      turning += Math.abs(piece.turn());
    }
    return turning;
  }
}
