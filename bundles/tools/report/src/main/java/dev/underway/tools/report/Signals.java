package dev.underway.tools.report;

import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.tools.report.plot.Series;
import java.util.Map;
import java.util.TreeMap;

/** The commands, and the numbers that plugins published. */
final class Signals {
  static final int MOST = 60;

  final Series requestedSpeed = new Series();
  final Series requestedTurn = new Series();
  final Series speed = new Series();
  final Series turn = new Series();
  final Map<String, Series> named = new TreeMap<>();
  boolean hasMore;

  void add(CycleRecord cycle, Kinematics kinematics) {
    double time = cycle.time();
    Twist requested = kinematics.motion(cycle.requested());
    Twist sent = kinematics.motion(cycle.command());
    requestedSpeed.add(time, requested.speed());
    requestedTurn.add(time, requested.turnRate());
    speed.add(time, sent.speed());
    turn.add(time, sent.turnRate());
    for (CycleRecord.Signal signal : cycle.signals()) {
      if (Timing.CLOCKED.containsKey(signal.name())) {
        continue;
      }
      if (named.size() < MOST || named.containsKey(signal.name())) {
        named.computeIfAbsent(signal.name(), it -> new Series()).add(time, signal.value());
      } else {
        hasMore = true;
      }
    }
  }
}
