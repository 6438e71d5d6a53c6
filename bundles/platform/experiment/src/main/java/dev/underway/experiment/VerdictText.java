package dev.underway.experiment;

import dev.underway.api.operations.Slot;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A verdict for a person. */
final class VerdictText {
  private VerdictText() {}

  static String of(Verdict verdict) {
    int width = verdict.design().a().name().length() + 3;
    String layout = "  %-24s %-" + Math.max(16, width) + "s  %s\n";
    StringBuilder text = new StringBuilder();
    BiConsumer<String, Function<Side, String>> row =
        (name, cell) -> text.append(layout.formatted(name, cell.apply(Side.A), cell.apply(Side.B)));
    row.accept("", side -> side + ": " + verdict.design().arm(side).name());
    row.accept(verdict.measure(), cell(verdict, "%.1f mm", it -> 1e3 * it.error()));
    row.accept("time per lap", cell(verdict, "%.1f s", Scores::lapTime));
    row.accept("effort", cell(verdict, "%.3f rad/s", Scores::effort));
    row.accept("roughness", cell(verdict, "%.2f rad/s^2", Scores::roughness));
    row.accept("CPU per cycle", cell(verdict, "%.1f us", it -> 1e6 * it.cpu()));
    row.accept("stops by the guard", side -> String.valueOf(verdict.showing(side).guardStops()));
    String ending = verdict.reason().isEmpty() ? "still running" : verdict.reason();
    return text
        + String.format(
            Locale.ROOT,
            "%d sets of blocks in %.0f of %.0f s; %s.\n%s",
            verdict.sets(),
            verdict.elapsed(),
            verdict.duration(),
            ending,
            sentence(verdict));
  }

  static String sentence(Verdict verdict) {
    if (!verdict.state().isSound()) {
      return "No winner: the experiment ended because " + verdict.reason() + ".";
    }
    if (verdict.design().slot() == Slot.ESTIMATOR && !verdict.byTruth()) {
      return "No winner: without truth, estimators could only be judged by their own claims; 'underway report --truth' decides from the recording and a motion capture.";
    }
    if (verdict.sets() < Evidence.FEWEST_SETS) {
      return "No winner: too little evidence, with %s of the %s sets of blocks needed, which come from the second lap on (%s)."
          .formatted(verdict.sets(), Evidence.FEWEST_SETS, basis(verdict));
    }
    Optional<Side> winner = verdict.winner();
    if (!winner.equals(verdict.leader())) {
      Side leader = verdict.leader().orElseThrow();
      return "No winner: %s has the lower %s, but the guard braked it %s times, against %s (%s)."
          .formatted(
              name(verdict, leader),
              verdict.measure(),
              verdict.showing(leader).guardStops(),
              verdict.showing(leader.other()).guardStops(),
              basis(verdict));
    }
    double sign = winner.equals(Optional.of(Side.B)) ? -1e3 : 1e3;
    Interval interval = verdict.interval().orElseThrow();
    return String.format(
        Locale.ROOT,
        winner.isPresent()
            ? "%s is better than %s: its %s is lower by %.2f mm (%.0f%% interval %.2f to %.2f mm, %s)."
            : "No winner between %1$s and %2$s: the %3$s with %2$s less that with %1$s is %4$.2f mm (%5$.0f%% interval %6$.2f to %7$.2f mm, %8$s).",
        name(verdict, winner.orElse(Side.A)),
        name(verdict, winner.orElse(Side.A).other()),
        verdict.measure(),
        sign * verdict.difference().orElseThrow(),
        100 * Verdict.CONFIDENCE,
        Math.min(sign * interval.low(), sign * interval.high()),
        Math.max(sign * interval.low(), sign * interval.high()),
        basis(verdict));
  }

  private static String name(Verdict verdict, Side side) {
    String name = verdict.design().arm(side).name();
    return name.equals(verdict.design().arm(side.other()).name()) ? name + " as " + side : name;
  }

  private static String basis(Verdict verdict) {
    return verdict.byTruth()
        ? "judged by the true position"
        : "judged by the estimate, for want of truth";
  }

  private static Function<Side, String> cell(
      Verdict verdict, String form, ToDoubleFunction<Scores> score) {
    return side ->
        verdict
            .showing(side)
            .scores()
            .map(it -> String.format(Locale.ROOT, form, score.applyAsDouble(it)))
            .orElse("-");
  }
}
