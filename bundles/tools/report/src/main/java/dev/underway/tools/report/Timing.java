package dev.underway.tools.report;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Measurement;
import dev.underway.recorder.Entry;
import dev.underway.tools.report.plot.Series;
import dev.underway.tools.report.plot.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** How regularly the cycles and the measurements came. Times are in s. */
final class Timing {
  private static final int MOST_FEEDS = 64;

  /** The signals in which the kernel clocks a run in real time, and what they mean. */
  static final Map<String, String> CLOCKED =
      Map.of(
          "kernel.lateness_seconds", "Lateness of the cycle's start",
          "kernel.estimator_seconds", "Time in the estimator",
          "kernel.behavior_seconds", "Time in the behavior",
          "kernel.controller_seconds", "Time in the controller");

  /** One sensor's measurements of one kind. */
  static final class Feed {
    /** From when each was taken to the cycle that got it. */
    final Tally age = new Tally();

    private final Tally silence = new Tally();
    private double last = Double.NaN;

    double longestSilence(double end) {
      return Math.max(silence.max(), end - last);
    }
  }

  final Map<String, Feed> feeds = new TreeMap<>();
  final Map<String, Series> clocked = new LinkedHashMap<>();
  final Tally times = new Tally();
  final Series interval = new Series();
  final Series missed = new Series();
  long missedCycles;
  private long lastNumber = Long.MIN_VALUE;

  void add(Entry entry) {
    double time = entry.cycle().time();
    if (entry.cycle().number() == lastNumber + 1) {
      interval.add(time, time - times.max());
    }
    lastNumber = entry.cycle().number();
    times.add(time);
    missedCycles = entry.missedCycles();
    missed.add(time, (double) missedCycles);
    entry.cycle().measurements().forEach(it -> hear(it, time));
    for (CycleRecord.Signal signal : entry.cycle().signals()) {
      String meaning = CLOCKED.get(signal.name());
      if (meaning != null) {
        clocked.computeIfAbsent(meaning, it -> new Series()).add(time, signal.value());
      }
    }
  }

  double duration() {
    return times.max() - times.min();
  }

  private void hear(Measurement measurement, double time) {
    String name = measurement.sensor() + ": " + measurement.kind();
    if (feeds.size() < MOST_FEEDS || feeds.containsKey(name)) {
      Feed feed = feeds.computeIfAbsent(name, it -> new Feed());
      feed.age.add(time - measurement.time());
      feed.silence.add(time - feed.last);
      feed.last = time;
    }
  }
}
