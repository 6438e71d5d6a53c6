package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the vehicle was given to drive, and how that relates to the plan.
 *
 * @param mode auto if the mission is the plan's, or else the kind of detour
 * @param stops the mission's own, or on a detour those that are left for afterwards
 */
record Course(Mission mission, RoverMode mode, Plan plan, List<Stop> stops) {
  /** How many stops have been passed, over all laps. */
  long passed(Progress progress) {
    if (progress.stage() == Progress.Stage.FINISHED) {
      return stops.size();
    }
    Polyline line = mission.route().line();
    long inLap;
    if (progress.along() <= 0) {
      inLap = 0;
    } else if (plan.loop() && progress.along() >= line.length()) {
      inLap = stops.size();
    } else {
      inLap = Math.min(line.segmentAt(progress.along()) + 1, stops.size() - 1);
    }
    return (long) progress.lap() * stops.size() + inLap;
  }

  /** The stop that has this many before it, over all laps. */
  Stop stop(long index) {
    return stops.get((int) (index % stops.size()));
  }

  /** The item that is being driven to, or was driven to last. */
  int current(Progress progress) {
    long next = mode == RoverMode.AUTO ? passed(progress) : 0;
    for (long i = next; i < (plan.loop() ? next + stops.size() : stops.size()); i++) {
      if (stop(i).isItem()) {
        return stop(i).seq();
      }
    }
    return stops.isEmpty() ? 0 : stops.get(stops.size() - 1).seq();
  }

  /**
   * What is left of the plan, from where the vehicle is on its leg, so that it keeps to that leg.
   */
  List<Stop> remainder(Progress progress) {
    if (mode != RoverMode.AUTO) {
      return stops;
    }
    if (progress.stage() == Progress.Stage.FINISHED) {
      return List.of();
    }
    long passed = passed(progress);
    List<Stop> ahead = plan.onward(stops, (int) (passed % stops.size()));
    if (passed == 0 || mission.hasGoals()) {
      return ahead;
    }
    Point from = stop(passed - 1).point();
    Polyline leg = new Polyline(List.of(from, ahead.get(0).point()));
    double come =
        progress.along() - mission.route().line().along((int) ((passed - 1) % stops.size()));
    Stop here =
        new Stop(
            leg.pointAt(come < 0 ? leg.length() : Math.min(come, leg.length())),
            ahead.get(0).speed(),
            Stop.NO_ITEM);
    return Stream.concat(Stream.of(here), ahead.stream().filter(Stop::isItem)).toList();
  }
}
