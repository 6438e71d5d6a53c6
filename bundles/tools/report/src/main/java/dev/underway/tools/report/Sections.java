package dev.underway.tools.report;

import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.recorder.Header;
import dev.underway.tools.report.plot.Chart;
import dev.underway.tools.report.plot.GroundPlan;
import dev.underway.tools.report.plot.Markup;
import dev.underway.tools.report.plot.Series;
import dev.underway.tools.report.plot.Tally;
import dev.underway.tools.report.plot.Timeline;
import dev.underway.tools.report.plot.Unit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The figures and tables of a run that has cycles. */
final class Sections {
  private static final String UNKNOWN = "–";
  private static final String HEADLINE = "<div><dt>{}</dt><dd>{}<small>{}</small></dd></div>\n";

  private static final String FREE_WAY =
      "<p class=\"aside\">The way to a goal is free, so it counts in no cross-track error.</p>\n";

  private final Header header;
  private final Driving driving;
  private final Timing timing;
  private final Signals signals;
  private final Journal journal;
  private final Timeline timeline;

  Sections(Header header, Digest digest) {
    this.header = header;
    driving = digest.driving;
    timing = digest.timing;
    signals = digest.signals;
    journal = digest.journal;
    timeline = new Timeline(timing.times.min(), timing.times.max(), journal.marks());
  }

  Markup all() {
    return new Markup()
        .add("<section class=\"overview\">{}<dl>{}</dl></section>\n", path(), headlines())
        .add("<section><h2>Errors</h2>\n{}{}</section>\n", errors(), crews())
        .add("<section><h2>Timing</h2>\n{}{}{}</section>\n", cycles(), clocked(), feeds())
        .add("<section><h2>Signals</h2>\n{}{}</section>\n", commands(), published())
        .add("<section><h2>Events</h2>\n{}</section>\n", events());
  }

  private Markup path() {
    GroundPlan plan = new GroundPlan();
    plan.areas("goal", driving.goals);
    plan.areas("tape", header.ground().tape());
    plan.areas("obstacle", header.ground().obstacles());
    driving.routes.values().forEach(route -> plan.line("route", "route", route));
    plan.line(driving.hasTruth() ? "second" : "first", "estimate", driving.estimated.path);
    plan.line("first", "truth", driving.actual.path);
    journal.numbered.forEach(swap -> swap.place().ifPresent(at -> plan.pin(at, swap.mark())));
    journal.impacts.forEach(it -> plan.collision(it.place(), "collision at " + time(it.time())));
    return plan.draw("Path");
  }

  private Markup headlines() {
    String by = driving.hasTruth() ? "" : ", by the estimate";
    return new Markup()
        .add("{}", headline("Cross-track error" + by, driving.judged().crossTrack.tally()))
        .add("{}", headline("Distance from the route" + by, driving.judged().distance.tally()))
        .add("{}", headline("Position error", driving.positionError.tally()))
        .add("{}", collisions())
        .add(HEADLINE, "Duration", time(timing.duration()), count(timing.times.count(), "cycle"))
        .add(HEADLINE, "Missed cycles", whole(timing.missedCycles), "")
        .add(
            HEADLINE,
            "Swaps",
            whole(journal.swaps),
            journal.faults == 0 ? "" : count(journal.faults, "plugin fault"));
  }

  /** Only a simulation knows of them. */
  private Markup collisions() {
    return journal.collisions == 0 && header.ground().obstacles().isEmpty()
        ? new Markup()
        : new Markup().add(HEADLINE, "Collisions", whole(journal.collisions), "");
  }

  private static Markup headline(String name, Tally errors) {
    String peak = "RMS, at most " + length(errors, Tally::peak);
    return errors.isEmpty()
        ? new Markup()
        : new Markup().add(HEADLINE, name, length(errors, Tally::rms), peak);
  }

  private Markup errors() {
    Chart crossTrack = straying("Cross-track error", it -> it.crossTrack);
    Chart distance = straying("Distance from the route", it -> it.distance);
    Chart position = chart("Position error").remark("from the estimate to the truth");
    Chart heading = chart("Heading error").remark("estimate less truth");
    Chart sigma = chart("Position uncertainty").remark("1σ, as the estimator claims");
    sigma.fromZero().line("first", "", driving.positionSigma);
    heading.fromZero().line("first", "", driving.headingError);
    return new Markup()
        .add(driving.goals.isEmpty() ? "" : FREE_WAY)
        .add(
            "{}",
            crossTrack
                .remark("away from corners, positive to the left")
                .wide(crossTrack.lengthUnit()))
        .add("{}", distance.remark("corners included").wide(distance.lengthUnit()))
        .add(
            "{}",
            position
                .fromZero()
                .line("first", "", driving.positionError)
                .wide(position.lengthUnit()))
        .add(
            "{}",
            driving.headingError.tally().isEmpty()
                ? sigma.wide(sigma.lengthUnit())
                : pairs(sigma.narrow(sigma.lengthUnit()), heading.narrow(Unit.DEGREES)));
  }

  private Chart straying(String title, Function<Driving.Account, Series> measure) {
    return chart(title)
        .fromZero()
        .line(
            driving.hasTruth() ? "second" : "first",
            "by the estimate",
            measure.apply(driving.estimated))
        .line("first", "true", measure.apply(driving.actual));
  }

  private Markup crews() {
    List<String> titles = new ArrayList<>(List.of("Estimator", "Behavior", "Controller", "Cycles"));
    if (!driving.routes.isEmpty()) {
      titles.addAll(List.of("Cross-track, RMS", "at most"));
    }
    titles.addAll(List.of("Position error, RMS", "at most"));
    Table table = new Table(3, titles);
    driving.crews.forEach((active, crew) -> table.row(crew(active, crew)));
    return table
        .markup("")
        .add(
            "<p class=\"aside\">{}{}</p>\n",
            driving.crews.size() > 1
                ? "These rows cover different parts of the drive, so they are no fair comparison."
                : "",
            driving.hasMoreCrews ? " Later sets of plugins are left out." : "");
  }

  private List<String> crew(Map<Slot, PluginId> active, Driving.Crew crew) {
    List<String> cells = new ArrayList<>();
    for (Slot slot : Slot.values()) {
      cells.add(Objects.toString(active.get(slot), UNKNOWN));
    }
    cells.add(whole(crew.cycles));
    Tally crossTrack = driving.hasTruth() ? crew.trueCrossTrack : crew.estimatedCrossTrack;
    for (Tally tally :
        driving.routes.isEmpty()
            ? List.of(crew.positionError)
            : List.of(crossTrack, crew.positionError)) {
      cells.add(length(tally, Tally::rms));
      cells.add(length(tally, Tally::peak));
    }
    return cells;
  }

  private Markup cycles() {
    Tally gaps = timing.interval.tally();
    if (gaps.max() - gaps.min() < 1e-9 && timing.missedCycles == 0) {
      String every = time(gaps.isEmpty() ? header.period() : gaps.mean());
      return new Markup().add("<p>Cycles were due every {}, and none was missed.</p>\n", every);
    }
    Chart interval = chart("Time between cycles").fromZero().line("first", "", timing.interval);
    interval.remark(header.isRealTime() ? "planned: " + time(header.period()) : "");
    Chart missed =
        chart("Missed cycles").remark("in total").fromZero().line("first", "", timing.missed);
    return timing.missedCycles == 0
        ? interval.wide(Unit.MILLISECONDS)
        : pairs(interval.narrow(Unit.MILLISECONDS), missed.narrow(Unit.NONE));
  }

  private Markup clocked() {
    Markup charts = new Markup();
    timing.clocked.forEach(
        (title, series) -> {
          Chart chart = chart(title).remark("mean " + time(series.tally().mean())).fromZero();
          charts.add("{}", chart.line("first", "", series).narrow(Unit.MILLISECONDS));
        });
    return pairs(charts);
  }

  private Markup feeds() {
    Table table =
        new Table(
            1,
            List.of(
                "Measurements", "Count", "Rate", "Mean age", "Greatest age", "Longest silence"));
    timing.feeds.forEach(
        (name, feed) ->
            table.row(
                List.of(
                    name,
                    whole(feed.age.count()),
                    new Unit("Hz", 1)
                        .format(feed.age.count() / Math.max(header.period(), timing.duration())),
                    time(feed.age.mean()),
                    time(feed.age.max()),
                    time(feed.longestSilence(timeline.end())))));
    return timing.feeds.isEmpty() ? new Markup() : table.markup("");
  }

  private Markup commands() {
    Stream<Series> all =
        Stream.of(signals.requestedSpeed, signals.speed, signals.requestedTurn, signals.turn);
    if (all.allMatch(it -> it.tally().peak() == 0)) {
      return new Markup().add("<p>No motion was commanded.</p>\n");
    }
    return pairs(
        command("Speed", signals.requestedSpeed, signals.speed).narrow(new Unit("m/s", 1)),
        command("Turn rate", signals.requestedTurn, signals.turn).narrow(new Unit("rad/s", 1)));
  }

  private Chart command(String title, Series requested, Series sent) {
    return chart(title)
        .fromZero()
        .line("second", "requested", requested)
        .line("first", "after the guard", sent);
  }

  /** A signal that never changed gets a row instead of a chart. */
  private Markup published() {
    Markup charts = new Markup();
    Table steady = new Table(1, List.of("Signals that never changed", "Samples", "Value"));
    boolean anySteady = false;
    for (Map.Entry<String, Series> signal : signals.named.entrySet()) {
      Series series = signal.getValue();
      Tally tally = series.tally();
      if (tally.isEmpty() || (tally.min() == tally.max() && series.undrawable() == 0)) {
        String value = tally.isEmpty() ? "not finite" : Markup.number(tally.min(), 6);
        steady.row(List.of(signal.getKey(), whole(tally.count() + series.undrawable()), value));
        anySteady = true;
      } else {
        String remark = series.undrawable() == 0 ? "" : whole(series.undrawable()) + " not finite";
        charts.add(
            "{}",
            chart(signal.getKey()).remark(remark).line("first", "", series).narrow(Unit.NONE));
      }
    }
    Markup all =
        new Markup()
            .add("<div class=\"pair\">{}</div>\n{}", charts, anySteady ? steady.markup("") : "");
    return signals.hasMore
        ? all.add(
            "<p class=\"aside\">Only the first {} signals are shown; <code>underway export</code> has all.</p>",
            Signals.MOST)
        : all;
  }

  private Markup events() {
    if (journal.first.isEmpty()) {
      return new Markup().add("<p class=\"aside\">There were none.</p>\n");
    }
    Table table = new Table(3, List.of("Time", "Kind", "What happened"));
    journal.first.forEach(line -> table.row(event(line)));
    if (journal.omitted > 0) {
      table.row(
          List.of("…", "", count(journal.omitted, "more event") + ", which underway export lists"));
    }
    journal.last.forEach(line -> table.row(event(line)));
    return table.markup("events");
  }

  private static List<String> event(Journal.Line line) {
    return List.of(String.format(Locale.ROOT, "%.2f s", line.time()), line.kind(), line.message());
  }

  private Chart chart(String title) {
    return new Chart(title, timeline);
  }

  /** Narrow charts, two to a row. */
  private static Markup pairs(Markup... charts) {
    Markup grid = new Markup().add("<div class=\"pair\">");
    for (Markup chart : charts) {
      grid.add("{}", chart);
    }
    return grid.add("</div>\n");
  }

  private static String length(Tally tally, ToDoubleFunction<Tally> measure) {
    double metres = measure.applyAsDouble(tally);
    return tally.isEmpty() ? UNKNOWN : Unit.ofLength(metres).format(metres);
  }

  private static String time(double seconds) {
    return Unit.ofTime(seconds).format(Math.rint(seconds * 1e6) / 1e6);
  }

  private static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
