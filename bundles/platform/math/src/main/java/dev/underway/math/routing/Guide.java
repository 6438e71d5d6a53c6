package dev.underway.math.routing;

import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Progress;

/** One way of driving one mission. Whatever it remembers, it can work out again from progress. */
interface Guide {
  /** This near to the end, in m, the vehicle is told to halt; it rolls the rest. */
  double ARRIVED = 0.004;

  /** The path from here, or a halt once the vehicle has reached the end. */
  Guidance step(Pose pose, Progress progress);

  /** Says that the last answer was not driven, so the vehicle may be anywhere by the next. */
  default void notFollowed() {}
}
