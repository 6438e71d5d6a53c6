package dev.underway.tools.runner;

import static java.util.Objects.requireNonNull;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Slot;
import dev.underway.experiment.Arm;
import dev.underway.experiment.Design;
import dev.underway.experiment.Experiment;
import dev.underway.experiment.Experiments;
import dev.underway.experiment.Verdict;
import dev.underway.tools.cli.jobs.Contest;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.RunOptions;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The command {@code ab}: a run with an experiment on board, which ends when that does. */
final class Comparing implements Audience {
  static final String FILE = "ab.json";

  private final Experiments experiments;
  private final Contest contest;
  private final Audience audience;
  private final Consumer<String> progress;
  private final Consumer<String> warnings;
  private final Consumer<Verdict> result;
  private volatile @Nullable Experiment experiment;
  private Optional<Outcome> trouble = Optional.empty();
  private long sets;

  /** Tells {@code audience} of the run, but not of the experiment's own swaps. */
  Comparing(
      Experiments experiments,
      Contest contest,
      Audience audience,
      Consumer<String> progress,
      Consumer<String> warnings,
      Consumer<Verdict> result) {
    this.experiments = experiments;
    this.contest = contest;
    this.audience = audience;
    this.progress = progress;
    this.warnings = warnings;
    this.result = result;
  }

  static Comparing aloud(Experiments experiments, Contest contest, Terminal terminal) {
    Narrator narrator = new Narrator(terminal);
    return new Comparing(
        experiments,
        contest,
        narrator,
        narrator::say,
        narrator::say,
        verdict -> terminal.out().println("\n" + verdict.text()));
  }

  Outcome run(Jobs jobs, RunOptions options, Terminal terminal) {
    RunOptions looping =
        new RunOptions(
            options.scenario(),
            options.fast(),
            options.seed(),
            options.route(),
            options.world(),
            options.speed(),
            true,
            options.choices(),
            options.auto(),
            options.duration(),
            options.out());
    Outcome outcome = jobs.run(looping, terminal, this);
    return trouble.orElse(outcome);
  }

  /** The slot is typed as {@code [VEHICLE/]SLOT}. */
  @Override
  public int subject(List<String> vehicles) {
    String named = contest.slot().substring(0, Math.max(0, contest.slot().indexOf('/')));
    if (named.isEmpty() && vehicles.size() > 1) {
      throw new RefusedException(
          "there are several vehicles; name one, as in %s/%s"
              .formatted(vehicles.get(0), contest.slot()));
    }
    if (!named.isEmpty() && !vehicles.contains(named)) {
      throw RefusedException.unknown("vehicle", named, vehicles);
    }
    return Math.max(0, vehicles.indexOf(named));
  }

  @Override
  public void overhear(Plan other, double time, Event event) {
    audience.overhear(other, time, event);
  }

  @Override
  public void meet(Plan plan, Operations vehicle) {
    audience.meet(plan, vehicle);
    Slot slot = Slot.named(contest.slot().substring(contest.slot().indexOf('/') + 1));
    if (plan.setup().swaps().stream().anyMatch(swap -> swap.slot() == slot)) {
      throw new RefusedException("--swap cannot change the " + slot + " while ab compares it");
    }
    Design design =
        new Design(
            slot, Arm.parse(contest.a()), Arm.parse(contest.b()), plan.seed(), plan.duration());
    Experiment.Truth truth = record -> plan.truth().apply(record).map(Actual::position);
    experiment = experiments.start(vehicle, design, plan.body().map(body -> truth));
  }

  @Override
  public void begin(Plan plan) {
    // An earlier experiment's verdict must not be taken for this one's.
    plan.out().ifPresent(folder -> write(folder, experiment().verdict()));
    progress.accept(
        "Comparing %s and %s on %s for %s, with seed %s."
            .formatted(
                contest.a(),
                contest.b(),
                plan.name(),
                Words.seconds(experiment().verdict().duration()),
                plan.seed()));
    experiment().shortfall().ifPresent(it -> warnings.accept("warning: " + it));
  }

  @Override
  public void see(Plan plan, Frame frame) {
    List<Event> events = frame.record().events();
    if (events.isEmpty() || !events.stream().allMatch(Comparing::isRoutine)) {
      audience.see(plan, frame);
    }
    if (plan.isRealTime() && experiment().sets() > sets) {
      sets = experiment().sets();
      progress.accept(Words.stamped(frame.time(), experiment().verdict().sentence()));
    }
  }

  @Override
  public Optional<Ending> ending() {
    if (!experiment().isOver()) {
      return Optional.empty();
    }
    Verdict verdict = experiment().verdict();
    return Optional.of(new Ending(false, !verdict.state().isSound(), verdict.reason()));
  }

  @Override
  public void end(Summary summary) {
    var unused = experiment().stop();
    Verdict verdict = experiment().verdict();
    summary.plan().out().ifPresent(folder -> write(folder, verdict));
    if (verdict.state() == Verdict.State.REFUSED) {
      complain(verdict.reason());
      trouble = Optional.of(Outcome.BAD_INPUT);
      return;
    }
    if (!verdict.state().isSound()) {
      trouble = Optional.of(Outcome.FAILED);
    }
    audience.end(summary);
    result.accept(verdict);
  }

  @Override
  public void complain(String message) {
    audience.complain(message);
  }

  private void write(Path folder, Verdict verdict) {
    try {
      Files.writeString(folder.resolve(FILE), verdict.json());
    } catch (IOException e) {
      complain("cannot write " + FILE + ": " + e.getMessage());
      trouble = Optional.of(Outcome.FAILED);
    }
  }

  private static boolean isRoutine(Event event) {
    return event instanceof Event.ParameterChange
        || event instanceof Event.Note
        || (event instanceof Event.Swap swap && swap.reason().equals(Event.Swap.LENT));
  }

  private Experiment experiment() {
    return requireNonNull(experiment);
  }
}
