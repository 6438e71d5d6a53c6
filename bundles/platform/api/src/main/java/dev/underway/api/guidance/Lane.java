package dev.underway.api.guidance;

import dev.underway.api.geometry.Polyline;
import dev.underway.api.sensing.Numbers;

/**
 * One line of a route.
 *
 * @param speeds for each point, the highest speed there and on the leg that leads to it, in m/s;
 *     infinite where the user gave none
 */
public record Lane(Polyline line, Numbers speeds) {
  public Lane {
    if (speeds.size() != line.points().size()) {
      throw new IllegalArgumentException("a route needs a speed for each point");
    }
    for (int i = 0; i < speeds.size(); i++) {
      if (!(speeds.get(i) > 0)) {
        throw new IllegalArgumentException("the speed at point " + (i + 1) + " is not above zero");
      }
    }
  }
}
