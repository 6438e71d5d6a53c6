package dev.underway.tools.runner;

import dev.underway.api.operations.Event;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** The table that ends a run of several vehicles. */
final class Standings {
  private Standings() {}

  static void print(Summary summary, PrintWriter out) {
    List<Summary> all = summary.company();
    int width = all.stream().mapToInt(it -> it.vehicle().length()).max().orElse(0);
    String columns = "  %-" + Math.max(width, "vehicle".length()) + "s %10s %10s %10s %10s  %s%n";
    out.printf(
        "%s: %s (%s), %d cycles%n",
        summary.scenario(),
        summary.overall().reason(),
        Words.seconds(summary.scores().time()),
        summary.timing().cycles());
    out.printf(columns, "vehicle", "distance", "off route", "clearance", "collisions", "ending");
    for (Summary one : all) {
      out.printf(
          columns,
          one.vehicle(),
          Words.length(one.scores().distance()),
          Words.length(
              one.plan().following().map(it -> it.path).orElse(one.scores().deviation()).max()),
          Words.length(one.leastClearance()),
          one.collisions(),
          one.ending().reason());
    }
    for (Summary one : all) {
      one.plan()
          .following()
          .ifPresent(it -> out.println("  " + one.vehicle() + ": " + following(it)));
      for (MeasuredSwap swap : one.swaps()) {
        if (!swap.event().reason().equals(Event.Swap.LENT)) {
          out.println(
              "  "
                  + one.vehicle()
                  + " at "
                  + Words.seconds(swap.time())
                  + ", "
                  + swap.event().message());
        }
      }
    }
    summary.plan().out().ifPresent(folder -> out.println("  results in " + folder.getParent()));
  }

  private static String following(Following scores) {
    return String.format(
            Locale.ROOT,
            "heading %.1f deg from its leader's on average, %s from it at the end",
            Math.toDegrees(scores.meanHeadingError().orElse(0)),
            Words.length(scores.finalDistance()))
        + (scores.gap.max().isPresent()
            ? ", gap off by up to " + Words.length(scores.gap.max())
            : "");
  }
}
