package dev.underway.guard;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Slot;
import java.util.List;
import java.util.Optional;

/** Who may drive. An emergency stop outranks an operator, who outranks auto. */
final class Authority {
  private Mode mode;
  private Optional<String> emergencyStop = Optional.empty();
  private Twist manual = Twist.ZERO;
  private double manualGiven = Double.NEGATIVE_INFINITY;
  private boolean operatorPresent;
  private List<Slot> vacant = List.of();

  Authority(Mode mode) {
    this.mode = mode;
  }

  Mode mode() {
    return mode;
  }

  Optional<String> emergencyStop() {
    return emergencyStop;
  }

  /** The operator's command, unless the link has gone quiet. */
  Optional<Twist> manual() {
    return operatorPresent ? Optional.of(manual) : Optional.empty();
  }

  /**
   * Starts a cycle. A vacant slot ends auto, so that a plugin which turns up later does not set a
   * vehicle moving that people have walked up to.
   */
  void update(double time, double manualTimeout, List<Slot> vacantSlots) {
    operatorPresent = time - manualGiven <= manualTimeout;
    vacant = vacantSlots;
    if (mode == Mode.AUTO && !vacant.isEmpty()) {
      mode = Mode.HOLD;
    }
  }

  void enter(Mode next) {
    if (next != Mode.HOLD) {
      refuseIfStopped();
    }
    if (next == Mode.AUTO && !vacant.isEmpty()) {
      throw new RefusedException("auto needs a plugin in the " + vacant.get(0) + " slot");
    }
    if (next == Mode.AUTO && operatorPresent && !manual.isZero()) {
      throw new RefusedException("an operator is driving");
    }
    change(next);
  }

  void drive(Twist motion, double time) {
    refuseIfStopped();
    if (!motion.isFinite()) {
      throw new RefusedException("a speed and a turn rate must be finite");
    }
    mode = mode == Mode.CALIBRATE ? mode : Mode.MANUAL;
    manual = motion;
    manualGiven = time;
    operatorPresent = true;
  }

  /** The first reason is kept, since it is the cause. */
  void stop(String reason) {
    emergencyStop = emergencyStop.or(() -> Optional.of(reason));
    change(Mode.HOLD);
  }

  void release() {
    emergencyStop = Optional.empty();
  }

  private void change(Mode next) {
    if (next != mode) {
      manualGiven = Double.NEGATIVE_INFINITY;
      operatorPresent = false;
    }
    mode = next;
  }

  private void refuseIfStopped() {
    if (emergencyStop.isPresent()) {
      throw new RefusedException(
          "the emergency stop is latched (" + emergencyStop.get() + "); release it first");
    }
  }
}
