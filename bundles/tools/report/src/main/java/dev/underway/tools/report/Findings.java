package dev.underway.tools.report;

import dev.underway.experiment.Review;
import dev.underway.experiment.Scores;
import dev.underway.experiment.Side;
import dev.underway.experiment.Verdict;
import dev.underway.tools.report.plot.Markup;
import dev.underway.tools.report.plot.Unit;
import java.util.List;

/** The verdicts of a recording's A/B experiments. */
final class Findings {
  private static final Unit MILLIMETRES = new Unit("mm", 1e-3);

  private Findings() {}

  /** The sentence, above both arms' scores. */
  static Markup markup(Review.Finding finding) {
    Verdict verdict = finding.verdict();
    Markup markup = new Markup().add("<section class=\"verdict\"><p>{}</p>\n", verdict.sentence());
    if (verdict.sets() > 0) {
      markup.add("{}", table(verdict));
    }
    markup.add(
        "<p class=\"aside\">Compared as {} for {} from {} on, with {} sets of blocks; {}.</p>\n",
        verdict.design().slot(),
        seconds(verdict.elapsed()),
        seconds(finding.started()),
        verdict.sets(),
        verdict.reason());
    finding
        .said()
        .filter(it -> !it.equals(verdict.sentence()))
        .ifPresent(it -> markup.add("<p class=\"aside\">During the drive it said: {}</p>\n", it));
    return markup.add("</section>\n");
  }

  private static Markup table(Verdict verdict) {
    Table table =
        new Table(
            1,
            List.of(
                "",
                "RMS " + verdict.measure(),
                "Time per lap",
                "Effort",
                "Roughness",
                "CPU per cycle",
                "Braked by the guard"));
    for (Side side : Side.values()) {
      Scores scores = verdict.showing(side).scores().orElseThrow();
      table.row(
          List.of(
              side + ": " + verdict.design().arm(side).name(),
              MILLIMETRES.format(scores.error()),
              Unit.SECONDS.format(scores.lapTime()),
              new Unit("rad/s", 1).format(scores.effort()),
              new Unit("rad/s²", 1).format(scores.roughness()),
              new Unit("µs", 1e-6).format(scores.cpu()),
              String.valueOf(verdict.showing(side).guardStops())));
    }
    return table.markup("");
  }

  private static String seconds(double seconds) {
    return Math.round(seconds) + " s";
  }
}
