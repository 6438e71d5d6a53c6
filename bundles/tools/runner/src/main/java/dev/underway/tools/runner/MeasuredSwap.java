package dev.underway.tools.runner;

import dev.underway.api.geometry.Pose;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Estimate;
import java.util.Deque;
import java.util.OptionalDouble;

/** A swap, and the driving just before and just after it. */
final class MeasuredSwap {
  /** How long the driving is measured on either side, in s. */
  static final double WINDOW = 3;

  private final Event.Swap event;
  private final double time;
  private final OptionalDouble jump;
  private final double hiddenJump;
  private final long missedBefore;
  private final Window before = new Window(new Errors(), new Errors());
  private final Window after = new Window(new Errors(), new Errors());
  private long missedCycles;

  /** The errors of the estimate and the deviations from the route, over a time. */
  record Window(Errors position, Errors deviation) {
    private void add(Frame frame) {
      frame.positionError().ifPresent(position::add);
      frame.deviation().ifPresent(deviation::add);
    }
  }

  MeasuredSwap(Event.Swap event, Deque<Frame> earlier, Frame frame) {
    this.event = event;
    time = frame.time();
    earlier.forEach(before::add);
    jump = earlier.isEmpty() ? OptionalDouble.empty() : jumpBetween(earlier.getLast(), frame);
    hiddenJump = event.slot() == Slot.ESTIMATOR ? hiddenIn(frame) : 0;
    missedBefore = earlier.isEmpty() ? 0 : earlier.getFirst().missedCycles();
  }

  /** Takes a frame from the swap on. */
  void follow(Frame frame) {
    after.add(frame);
    missedCycles = frame.missedCycles() - missedBefore;
  }

  Event.Swap event() {
    return event;
  }

  double time() {
    return time;
  }

  /** How far the estimate lay from where its own motion would have taken it, in m. */
  OptionalDouble jump() {
    return jump;
  }

  /** How far the new estimator's own position lay from the blended one, in m. */
  double hiddenJump() {
    return hiddenJump;
  }

  /** In both windows. */
  long missedCycles() {
    return missedCycles;
  }

  Window before() {
    return before;
  }

  Window after() {
    return after;
  }

  private static double hiddenIn(Frame frame) {
    return frame.record().signals().stream()
        .filter(it -> it.name().equals("kernel.hidden_jump"))
        .mapToDouble(CycleRecord.Signal::value)
        .sum();
  }

  private static OptionalDouble jumpBetween(Frame from, Frame to) {
    if (from.record().estimate().isEmpty() || to.record().estimate().isEmpty()) {
      return OptionalDouble.empty();
    }
    Estimate old = from.record().estimate().get();
    Pose expected = old.pose().advanced(old.velocity(), to.time() - from.time());
    return OptionalDouble.of(
        expected.position().distanceTo(to.estimate().orElseThrow().position()));
  }
}
