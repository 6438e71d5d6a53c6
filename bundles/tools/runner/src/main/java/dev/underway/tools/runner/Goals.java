package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import java.util.List;
import java.util.OptionalDouble;

/** How many of a mission's goals the vehicle has truly reached, in their order. */
final class Goals {
  private final Mission mission;
  private int reached;
  private double lastReached;

  Goals(Mission mission) {
    this.mission = mission;
  }

  /** Takes the true position at a time in s. */
  void pass(Point position, double time) {
    List<Point> goals = mission.route().line().points();
    if ((mission.loop() || reached < goals.size())
        && position.distanceTo(goals.get(reached % goals.size())) <= mission.tolerance()) {
      reached++;
      lastReached = time;
    }
  }

  int reached() {
    return reached;
  }

  int count() {
    return mission.route().line().points().size();
  }

  /** When the latest was reached, in s, once all have been. */
  OptionalDouble time() {
    return reached < count() ? OptionalDouble.empty() : OptionalDouble.of(lastReached);
  }
}
