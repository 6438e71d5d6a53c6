package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.experiment.Interval;
import dev.underway.experiment.Verdict;
import dev.underway.tools.cli.jobs.Contest;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.RunOptions;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;

/** One run of a sweep. It tells only of trouble, and hands over the cells of a table's row. */
final class Tabulating implements Audience {
  private static final Set<String> SAME_IN_EVERY_ROW = Set.of("format", "name", "missed_cycles");

  private final BiConsumer<String, String> cells;
  private final Terminal terminal;
  private final Idlers idlers = new Idlers();
  private List<String> settings = List.of();
  private boolean isContest;

  Tabulating(BiConsumer<String, String> cells, Terminal terminal) {
    this.cells = cells;
    this.terminal = terminal;
  }

  Outcome run(Jobs jobs, RunOptions options, Optional<Contest> contest) {
    settings = options.choices().set();
    isContest = contest.isPresent();
    return contest.isPresent()
        ? new Comparing(
                jobs.experiments,
                contest.get(),
                this,
                line -> {},
                terminal.err()::println,
                this::add)
            .run(jobs, options, terminal)
        : jobs.run(options, terminal, this);
  }

  @Override
  public void meet(Plan plan, Operations vehicle) {
    idlers.expect(vehicle.plugins());
    if (!isContest && plan.loops() && plan.duration().isEmpty()) {
      throw new RefusedException("a sweep of a route that repeats needs --duration");
    }
  }

  @Override
  public void begin(Plan plan) {}

  @Override
  public void see(Plan plan, Frame frame) {
    idlers.see(frame.record().active().values());
    frame.record().events().forEach(event -> overhear(plan, frame.time(), event));
  }

  @Override
  public void overhear(Plan plan, double time, Event event) {
    // Or the row would pass a fallback's driving off as that of the plugin which was asked for.
    if (event instanceof Event.Fault) {
      terminal.err().println("warning: seed " + plan.seed() + ": " + event.message());
    }
  }

  /** The columns are the single values of {@code summary.json}. */
  @Override
  public void end(Summary summary) {
    // Among several vehicles, another one may have used the plugin.
    if (summary.company().isEmpty()) {
      idlers.warnings(settings).forEach(it -> terminal.err().println("warning: " + it));
    }
    try {
      Map<String, Optional<Object>> values = SummaryJson.singleValues(summary);
      values.keySet().removeAll(SAME_IN_EVERY_ROW);
      values.forEach(
          (name, value) ->
              cells.accept(
                  name,
                  value
                      .map(
                          it ->
                              it instanceof BigDecimal number
                                  ? number.toPlainString()
                                  : it.toString())
                      .orElse("")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void complain(String message) {
    terminal.err().println("underway: " + message);
  }

  private void add(Verdict verdict) {
    OptionalDouble difference = verdict.difference();
    cells.accept("winner_side", verdict.winner().map(Enum::name).orElse(""));
    cells.accept("error_a", error(verdict.a()));
    cells.accept("error_b", error(verdict.b()));
    cells.accept(
        "difference", difference.isEmpty() ? "" : TraceCsv.plain(difference.getAsDouble()));
    cells.accept("low", verdict.interval().map(Interval::low).map(TraceCsv::plain).orElse(""));
    cells.accept("high", verdict.interval().map(Interval::high).map(TraceCsv::plain).orElse(""));
    cells.accept("sets", String.valueOf(verdict.sets()));
  }

  private static String error(Verdict.Showing arm) {
    return arm.scores().map(it -> TraceCsv.plain(it.error())).orElse("");
  }
}
