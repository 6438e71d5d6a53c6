package dev.underway.math.routing;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;

/**
 * A mission's route with its laps laid end to end. Vertices and distances ("along", in m) count on
 * through the laps, so nothing else needs to know about looping.
 */
final class Course {
  /** A route that stays this near to its start, in m, is no more than its last point. */
  private static final double POINT = 0.3;

  private final Mission mission;
  private final Polyline line;
  private final boolean blended;
  private final int size;
  private final double lapLength;

  /** A place on the course, and the first vertex beyond it (at the very end, the last vertex). */
  record Spot(Point point, double along, long next) {}

  /** With {@code blended} speeds, each is that at its point, and not that of the leg to it. */
  Course(Mission mission, boolean blended) {
    this.blended = blended;
    this.mission = mission;
    line = mission.route().line();
    size = line.points().size();
    lapLength = line.length() + (mission.loop() ? point(size - 1).distanceTo(point(0)) : 0);
  }

  boolean isPoint() {
    Point start = point(0);
    return line.points().stream().allMatch(point -> point.distanceTo(start) < POINT);
  }

  double cruise() {
    return mission.speed();
  }

  /** Infinite if the mission loops. */
  double length() {
    return mission.loop() ? Double.POSITIVE_INFINITY : line.length();
  }

  double lapLength() {
    return lapLength;
  }

  boolean isLast(long vertex) {
    return along(vertex) >= length();
  }

  Point point(long vertex) {
    return line.points().get((int) (vertex % size));
  }

  double along(long vertex) {
    long lap = vertex / size;
    return lap * lapLength + line.along((int) (vertex % size));
  }

  double along(Progress progress) {
    return Math.min(length(), progress.lap() * lapLength + progress.along());
  }

  Progress progress(Progress.Stage stage, double along) {
    int lap = lap(along);
    return new Progress(stage, lap, Math.max(0, along - lap * lapLength));
  }

  /** The end of the leg that holds a distance. That leg always has a length. */
  long vertexAfter(double along) {
    // The nudge keeps a distance that was rounded down from landing on the leg before.
    double nudged = along + 1e-7;
    int lap = lap(nudged);
    double within = nudged - lap * lapLength;
    boolean closing = within >= line.length() && lapLength > line.length();
    return (long) lap * size + (closing ? size : line.segmentAt(within) + 1);
  }

  Spot spot(long vertex) {
    return new Spot(point(vertex), along(vertex), vertexAfter(along(vertex)));
  }

  Spot spotAt(double along) {
    double within = Math.max(0, Math.min(along, length()));
    long next = vertexAfter(within);
    Point leg = point(next).minus(point(next - 1));
    double back = (along(next) - within) / leg.length();
    return new Spot(point(next).minus(leg.times(back)), within, next);
  }

  /** The first vertex at least {@code distance} from a spot, within one lap, or else the last. */
  long vertexBeyond(Spot from, double distance) {
    long vertex = from.next();
    while (point(vertex).distanceTo(from.point()) < distance
        && !isLast(vertex)
        && vertex < from.next() + size) {
      vertex++;
    }
    return vertex;
  }

  /** Where the course first gets {@code distance} away from a spot, as the crow flies. */
  Spot leaving(Spot from, double distance) {
    long vertex = vertexBeyond(from, distance);
    Point outside = point(vertex).minus(from.point());
    if (outside.length() <= distance) {
      return spot(vertex);
    }
    Point leg = point(vertex).minus(point(vertex - 1));
    double forward = outside.dot(leg) / leg.length();
    double aside = outside.cross(leg) / leg.length();
    double back = forward - Math.sqrt(Math.max(0, distance * distance - aside * aside));
    return spotAt(along(vertex) - back);
  }

  /** The lowest speed allowed on the legs between two distances, in m/s. */
  double speed(double from, double to) {
    if (blended) {
      return mission.speed();
    }
    long vertex = vertexAfter(from);
    double speed = speedTo(vertex);
    while (along(vertex) < Math.min(to, length())) {
      vertex++;
      speed = Math.min(speed, speedTo(vertex));
    }
    return speed;
  }

  /** The speed allowed at one distance, in m/s. The blend is Gulliver's equation 5.2. */
  double speedAt(double along) {
    if (!blended) {
      return mission.speed();
    }
    long vertex = vertexAfter(along);
    double share =
        Math.max(0, Math.min(1, (along(vertex) - along) / (along(vertex) - along(vertex - 1))));
    return speedTo(vertex) + share * (speedTo(vertex - 1) - speedTo(vertex));
  }

  private double speedTo(long vertex) {
    return Math.min(mission.speed(), mission.route().speeds().get((int) (vertex % size)));
  }

  private int lap(double along) {
    return mission.loop() ? (int) (along / lapLength) : 0;
  }
}
