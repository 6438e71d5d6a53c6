package dev.underway.tools.runner;

import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.Slot;
import dev.underway.kernel.Pace;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers and states as a person reads them, the same in every locale. */
final class Words {
  private Words() {}

  static String seconds(double time) {
    return String.format(Locale.ROOT, "%.1f s", time);
  }

  static String length(double metres) {
    return metres < 1
        ? String.format(Locale.ROOT, "%.1f mm", metres * 1000)
        : String.format(Locale.ROOT, "%.2f m", metres);
  }

  /** A length in m, or a dash if it is unknown. */
  static String length(OptionalDouble metres) {
    return metres.isEmpty() ? "-" : length(metres.getAsDouble());
  }

  /** A line of a log of events. */
  static String stamped(double time, String message) {
    return String.format(Locale.ROOT, "%9s  %s", seconds(time), message);
  }

  /** How far a run has come, and who is driving. */
  static String progress(Plan plan, Frame frame) {
    if (plan.pace() instanceof Pace.Logged logged) {
      double share = (frame.record().number() + 1.0) / logged.times().size();
      return String.format(
          Locale.ROOT, "%.0f%% of the log, %s", 100 * share, frame.active(Slot.ESTIMATOR));
    }
    return String.format(
        Locale.ROOT,
        "%s, %.2f m/s, %s, %s + %s",
        frame.mission().map(mission -> along(mission, frame.progress())).orElse("no route"),
        frame.command().speed(),
        frame.record().mode(),
        frame.active(Slot.ESTIMATOR),
        frame.active(Slot.CONTROLLER));
  }

  private static String along(Mission mission, Progress progress) {
    if (mission.hasGoals()) {
      return progress.stage() == Progress.Stage.FINISHED ? "at the goal" : "on the way to a goal";
    }
    if (progress.stage() == Progress.Stage.JOINING) {
      return "joining the route";
    }
    double length = mission.route().line().length();
    return mission.loop()
        ? String.format(Locale.ROOT, "lap %d, %.0f m", progress.lap() + 1, progress.along())
        : String.format(Locale.ROOT, "%.0f of %.0f m", progress.along(), length);
  }
}
