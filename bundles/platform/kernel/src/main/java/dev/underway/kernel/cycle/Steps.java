package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Numbers;
import dev.underway.kernel.Guard;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

  /**
   * Speed, 1 to loop or 0, x, y and speed of each point, and for goals their tolerance; or no
   * numbers, for no mission.
   */
  static final String ASSIGN = "assign";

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

  static Numbers of(Mission mission) {
    List<Point> points = mission.route().line().points();
    double[] numbers = new double[2 + 3 * points.size() + (mission.hasGoals() ? 1 : 0)];
    numbers[numbers.length - 1] = mission.tolerance();
    numbers[0] = mission.speed();
    numbers[1] = mission.loop() ? 1 : 0;
    for (int i = 0; i < points.size(); i++) {
      numbers[2 + 3 * i] = points.get(i).x();
      numbers[3 + 3 * i] = points.get(i).y();
      numbers[4 + 3 * i] = mission.route().speeds().get(i);
    }
    return Numbers.of(numbers);
  }

  static Optional<Mission> mission(Numbers numbers) {
    if (numbers.size() == 0) {
      return Optional.empty();
    }
    List<Point> points = new ArrayList<>();
    double[] speeds = new double[(numbers.size() - 2) / 3];
    for (int i = 0; i < speeds.length; i++) {
      points.add(new Point(numbers.get(2 + 3 * i), numbers.get(3 + 3 * i)));
      speeds[i] = numbers.get(4 + 3 * i);
    }
    Route route = new Route(new Polyline(points), Numbers.of(speeds));
    double tolerance = numbers.size() % 3 == 0 ? numbers.get(numbers.size() - 1) : 0;
    return Optional.of(new Mission(route, numbers.get(0), numbers.get(1) == 1, tolerance));
  }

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
