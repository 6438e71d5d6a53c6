package dev.underway.tools.runner;

import java.io.PrintWriter;
import java.util.List;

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
    summary.plan().out().ifPresent(folder -> out.println("  results in " + folder.getParent()));
  }
}
