package dev.underway.tools.cli.sweep;

import dev.underway.tools.cli.jobs.Contest;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Shares a grid's runs among runners, and prints their rows in the grid's order as they come. */
public final class Sweep {
  private final Grid grid;
  private final Optional<Contest> contest;
  private final Terminal terminal;
  private final Set<String> said = new HashSet<>();
  private final AtomicInteger taken = new AtomicInteger();
  private final List<CompletableFuture<Row>> rows;

  private record Row(Outcome outcome, Map<String, String> cells, String messages) {}

  public Sweep(Grid grid, Optional<Contest> contest, Terminal terminal) {
    this.grid = grid;
    this.contest = contest;
    this.terminal = terminal;
    rows = Stream.generate(CompletableFuture<Row>::new).limit(grid.size()).toList();
  }

  /** Bad input ends the sweep. A run that fails has its row, and the others go on. */
  public Outcome on(List<Runner> runners) {
    List<CompletableFuture<Void>> workers =
        runners.stream()
            .map(it -> CompletableFuture.runAsync(() -> work(it), Sweep::startThread))
            .toList();
    try {
      return print();
    } finally {
      taken.set(rows.size());
      runners.forEach(Runner::interrupt);
      workers.forEach(CompletableFuture::join);
    }
  }

  private static void startThread(Runnable work) {
    new Thread(work, "underway-sweep").start();
  }

  private void work(Runner runner) {
    for (int i = taken.getAndIncrement(); i < rows.size(); i = taken.getAndIncrement()) {
      int run = i;
      var unused = rows.get(run).completeAsync(() -> drive(runner, run), Runnable::run);
    }
  }

  private Row drive(Runner runner, int run) {
    StringWriter messages = new StringWriter();
    Terminal quiet =
        new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(messages), false);
    Map<String, String> cells = grid.values(run);
    Outcome outcome = runner.score(grid.options(run), contest, cells::putIfAbsent, quiet);
    return new Row(outcome, cells, messages.toString());
  }

  private Outcome print() {
    int failed = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i).join();
      row.messages().lines().filter(said::add).forEach(terminal.err()::println);
      if (row.outcome() == Outcome.BAD_INPUT) {
        return Outcome.BAD_INPUT;
      }
      if (i == 0) {
        terminal.out().println(line(row.cells().keySet()));
      }
      terminal.out().println(line(row.cells().values()));
      if (terminal.out().checkError()) {
        return Outcome.FAILED;
      }
      failed += row.outcome() == Outcome.FAILED ? 1 : 0;
    }
    if (failed > 0) {
      terminal.err().println("underway: " + failed + " of " + rows.size() + " runs failed");
    }
    return failed > 0 ? Outcome.FAILED : Outcome.DONE;
  }

  /** A line of CSV, in which a spreadsheet takes no text for a formula. */
  static String line(Collection<String> cells) {
    StringJoiner line = new StringJoiner(",");
    for (String cell : cells) {
      boolean formula =
          cell.matches("(?s)[-+=@\t\r].*") && !cell.matches("[-+][\\d.]+([eE][-+]?\\d+)?");
      String text = formula ? "'" + cell : cell;
      line.add(text.matches("[^,\"\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"');
    }
    return line.toString();
  }
}
