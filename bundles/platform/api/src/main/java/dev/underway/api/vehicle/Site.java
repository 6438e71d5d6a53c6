package dev.underway.api.vehicle;

import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A place.
 *
 * @param frame ties its metres to the earth, if it is known where it lies
 * @param anchors the beacons and landmarks, by name
 * @param fence the area that a vehicle must stay in
 * @param keepOut the areas that it must stay out of, by name
 * @param crossings the areas that vehicles take turns to drive through, by name
 */
public record Site(
    Optional<LocalFrame> frame,
    Map<String, Anchor> anchors,
    Optional<Polygon> fence,
    Map<String, Polygon> keepOut,
    Map<String, Polygon> crossings) {
  /** A place of which nothing is known. */
  public static final Site UNKNOWN =
      new Site(Optional.empty(), Map.of(), Optional.empty(), Map.of());

  /**
   * A surveyed beacon or landmark.
   *
   * @param height in m above the ground
   */
  public record Anchor(Point position, double height) {}

  public Site {
    // Sorted, because the order of Map.copyOf differs from one process to the next.
    anchors = Collections.unmodifiableSortedMap(new TreeMap<>(anchors));
    keepOut = Collections.unmodifiableSortedMap(new TreeMap<>(keepOut));
    crossings = Collections.unmodifiableSortedMap(new TreeMap<>(crossings));
  }

  /** A place with no crossings. */
  public Site(
      Optional<LocalFrame> frame,
      Map<String, Anchor> anchors,
      Optional<Polygon> fence,
      Map<String, Polygon> keepOut) {
    this(frame, anchors, fence, keepOut, Map.of());
  }
}
