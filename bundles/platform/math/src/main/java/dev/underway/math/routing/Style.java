package dev.underway.math.routing;

import java.util.Set;

/**
 * How a route is to be driven.
 *
 * @param cornerRadius in m; zero for one that suits the vehicle
 * @param maxCut how far before a corner the vehicle may leave its leg, in corner radii
 * @param turnScale the share of its kinematic turn rate that skid steering is counted on for
 * @param braking in m/s²; no more than half the vehicle's limit is used
 * @param turnIn the time that the sides get to reach their speeds for a bend, in s; zero for the
 *     usual
 * @param swerve the sideways acceleration of a change onto a line alongside, in m/s²; zero to turn
 *     onto it as tightly as onto any other
 * @param options what else is wanted
 */
public record Style(
    double cornerRadius,
    double maxCut,
    double turnScale,
    double braking,
    double turnIn,
    double swerve,
    Set<Option> options) {
  public Style {
    options = Set.copyOf(options);
  }

  /** What can be turned on. */
  public enum Option {
    /** Join a new route at its nearest point, and not at its start. */
    JOIN_NEAREST,
    /** Hand over one straight leg at a time, and round no corner. */
    STRAIGHT_LEGS,
    /** Go evenly from each point's speed to the next one's, and do not hold it for the leg. */
    BLENDED_SPEEDS
  }

  boolean has(Option option) {
    return options.contains(option);
  }
}
