package dev.underway.tools.report;

import dev.underway.api.geometry.Point;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.recorder.TruePose;
import dev.underway.tools.report.plot.Series;
import dev.underway.tools.report.plot.Timeline.Mark;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What happened. Of a great many events it keeps the first and the last. */
final class Journal {
  private static final int LINES_AT_EACH_END = 250;
  private static final int NUMBERED_SWAPS = 999;
  private static final int MOST_IMPACTS = 256;
  private static final int LONGEST_MESSAGE = 1000;

  record Line(double time, String kind, String message) {}

  record Swap(Mark mark, Optional<Point> place) {}

  record Impact(double time, Point place) {}

  final List<Line> first = new ArrayList<>();
  final Deque<Line> last = new ArrayDeque<>();
  final List<Swap> numbered = new ArrayList<>();
  final List<Impact> impacts = new ArrayList<>();
  int collisions;
  long omitted;
  long swaps;
  long faults;
  private final Series laterSwaps = new Series();
  private boolean restrained;
  private long lastWithTruth = -1;

  void add(CycleRecord cycle, Optional<Point> place) {
    double time = cycle.time();
    for (Event event : cycle.events()) {
      if (event instanceof Event.Swap) {
        swap(time, event.message(), place);
      } else {
        faults += event instanceof Event.Fault ? 1 : 0;
        write(time, kind(event), event.message());
      }
    }
    if (restrained == cycle.restraint().isEmpty()) {
      restrained = !restrained;
      write(time, "guard", restrained ? "brakes: " + cycle.restraint() : "lets the vehicle go");
    }
  }

  /** Those in missing cycles are counted, but have no time and no place. */
  void collide(CycleRecord cycle, TruePose truth) {
    if (truth.collisions() > collisions && cycle.number() == lastWithTruth + 1) {
      write(cycle.time(), "collision", "runs into an obstacle or another vehicle");
      if (impacts.size() < MOST_IMPACTS) {
        impacts.add(new Impact(cycle.time(), truth.position()));
      }
    }
    collisions = truth.collisions();
    lastWithTruth = cycle.number();
  }

  /** Every swap, as far as a chart can tell them apart. */
  List<Mark> marks() {
    return Stream.concat(
            numbered.stream().map(Swap::mark),
            laterSwaps.vertices().stream().map(it -> new Mark(it.x(), "", "swap")))
        .toList();
  }

  private void swap(double time, String message, Optional<Point> place) {
    swaps++;
    write(time, "swap " + swaps, message);
    if (swaps <= NUMBERED_SWAPS) {
      numbered.add(new Swap(new Mark(time, Long.toString(swaps), brief(message)), place));
    } else {
      laterSwaps.add(time, 0);
    }
  }

  private void write(double time, String kind, String message) {
    (first.size() < LINES_AT_EACH_END ? first : last).add(new Line(time, kind, brief(message)));
    if (last.size() > LINES_AT_EACH_END) {
      last.removeFirst();
      omitted++;
    }
  }

  private static String brief(String text) {
    return text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + "…" : text;
  }

  private static String kind(Event event) {
    if (event instanceof Event.Fault) {
      return "fault";
    } else if (event instanceof Event.ParameterChange) {
      return "parameter";
    }
    if (event instanceof Event.Note) {
      return "note";
    }
    return event instanceof Event.DeviceChange ? "device" : "notice";
  }
}
