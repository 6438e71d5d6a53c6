package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Numbers;
import java.util.List;

/**
 * A part of a plan that is driven without a stop.
 *
 * @param poses at least two, close together
 * @param speeds the highest at each pose, in m/s, with no allowance for braking
 */
record Leg(Gear gear, List<Pose> poses, Numbers speeds) {
  /** How a leg is driven. */
  enum Gear {
    FORWARDS,
    BACKWARDS,
    SPIN
  }

  Polyline line() {
    return new Polyline(poses.stream().map(Pose::position).toList());
  }

  Pose end() {
    return poses.get(poses.size() - 1);
  }

  /** From its first pose to its last, in rad. */
  double turn() {
    double turn = 0;
    for (int i = 1; i < poses.size(); i++) {
      turn += poses.get(i).heading().minus(poses.get(i - 1).heading()).radians();
    }
    return turn;
  }
}
