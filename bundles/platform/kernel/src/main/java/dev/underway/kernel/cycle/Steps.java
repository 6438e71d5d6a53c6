package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Numbers;
import dev.underway.kernel.Guard;

/**
 * The actions of {@link CycleRecord.Step}, each with its words and numbers. Recordings hold them,
 * so none may change its meaning.
 */
final class Steps {
  /** Slot, plugin: in control from before the first cycle. */
  static final String START = "start";

  /** Slot, plugin, member: a shadow gets its first question in this cycle. */
  static final String SHADOW = "shadow";

  /** Slot, member: a shadow has gone. */
  static final String DISMISS = "dismiss";

  /** Slot, plugin, member, reason: control changes hands. With no plugin, the slot is vacant. */
  static final String SEAT = "seat";

  /** Slot: its blend is dropped. */
  static final String CUT = "cut";

  /** Slot, member; the number of its jobs that have come back from this cycle on. */
  static final String JOBS = "jobs";

  /** Key, value. */
  static final String SET = "set";

  /** A mission as {@link MissionNumbers} has it; or no numbers, for no mission. */
  static final String ASSIGN = "assign";

  /** A mission likewise, on which the vehicle keeps its place. */
  static final String REROUTE = "reroute";

  /** The lane that was asked for. Changes that the route itself holds follow from it. */
  static final String LANE = "lane";

  /** Mode. */
  static final String ENTER = "enter";

  /** Reason. */
  static final String STOP = "stop";

  static final String RELEASE = "release";

  /** Speed, turn rate, time. */
  static final String DRIVE = "drive";

  /** Time. */
  static final String HEARTBEAT = "heartbeat";

  /** Device, type, state, reason. */
  static final String HEALTH = "health";

  /** Device. */
  static final String DETACH = "detach";

  /** Every measurement model that counts from now on, as {@code kind@bundle@version}. */
  static final String MODELS = "models";

  private Steps() {}

  static void tell(Guard guard, CycleRecord.Step step) {
    Numbers numbers = step.numbers();
    switch (step.action()) {
      case ENTER -> guard.enter(Mode.valueOf(step.words().get(0)));
      case STOP -> guard.stop(step.words().get(0));
      case RELEASE -> guard.release();
      case DRIVE -> guard.drive(new Twist(numbers.get(0), numbers.get(1)), numbers.get(2));
      case HEARTBEAT -> guard.heartbeat(numbers.get(0));
      default -> throw new RefusedException("it is from a later release");
    }
  }
}
