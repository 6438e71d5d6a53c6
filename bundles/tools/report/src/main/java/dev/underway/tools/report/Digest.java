package dev.underway.tools.report;

import dev.underway.recorder.Entry;
import dev.underway.recorder.Header;
import dev.underway.recorder.TruePose;
import java.util.Optional;

/** All that a page shows of a run's cycles. However many there are, it stays small. */
final class Digest {
  final Driving driving = new Driving();
  final Timing timing = new Timing();
  final Signals signals = new Signals();
  final Journal journal = new Journal();

  /** Whether other commands moved the vehicle than those that were computed. */
  boolean isOpenLoop;

  void add(Header header, Entry entry, Optional<TruePose> truth) {
    driving.add(entry.cycle(), entry.mission(), truth);
    timing.add(entry);
    signals.add(entry.cycle(), header.setup().vehicle().kinematics());
    journal.add(
        entry.cycle(),
        truth
            .map(TruePose::position)
            .or(() -> entry.cycle().estimate().map(it -> it.pose().position())));
    entry.truth().ifPresent(it -> journal.collide(entry.cycle(), it));
    isOpenLoop |= !entry.driven().equals(entry.cycle().command());
  }

  long cycles() {
    return timing.times.count();
  }
}
