package dev.underway.estimators.trilateration;

import dev.underway.api.geometry.Point;

/**
 * Where one range puts the sensor.
 *
 * @param rise the anchor's height above the sensor, in m
 * @param variance of the range, above zero
 */
record Circle(Point anchor, double rise, double range, double variance) {
  /** The range that would be measured at a place. */
  double rangeAt(Point place) {
    Point level = place.minus(anchor);
    return Math.sqrt(level.dot(level) + rise * rise);
  }

  /** The squared radius on the ground. The rise is what the paper's equations leave out. */
  double squaredRadius() {
    return range * range - rise * rise;
  }
}
