package dev.underway.api.guidance;

/**
 * A change of lane that is part of a route. Lanes and points count from zero here, and from one
 * wherever a user sees them.
 */
public sealed interface LaneChange {
  /** The lane that it leads to. */
  int to();

  /** Whenever the vehicle passes a point of one lane, it makes for a point of another. */
  record AtPoint(int from, int point, int to, int toPoint) implements LaneChange {}

  /**
   * Once, from wherever the vehicle is then.
   *
   * @param time in s on the vehicle's clock
   */
  record AtTime(double time, int to) implements LaneChange {}
}
