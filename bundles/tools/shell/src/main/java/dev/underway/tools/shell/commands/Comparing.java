package dev.underway.tools.shell.commands;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Slot;
import dev.underway.experiment.Arm;
import dev.underway.experiment.Design;
import dev.underway.experiment.Experiment;
import dev.underway.experiment.Experiments;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The command {@code ab}. An experiment belongs to its vehicle, and outlasts the session. */
final class Comparing {
  private static final String USAGE = "ab [SLOT A B [SECONDS] | stop | --json]";

  private final Experiments experiments;

  Comparing(Experiments experiments) {
    this.experiments = experiments;
  }

  Command command() {
    return new Command(
        Command.Group.TUNE,
        "ab [WORD...]",
        "compares two plugins while driving: " + USAGE,
        this::run,
        Comparing::words);
  }

  private void run(Invocation call) throws InterruptedException {
    List<String> words = call.arguments();
    if (words.size() == 3 || words.size() == 4) {
      Experiment experiment = experiments.start(call.vehicle(), design(words));
      Invocation.await(experiment.accepted());
      experiment.shortfall().ifPresent(it -> call.print("warning: " + it));
      call.print(
          "comparing for %s s; 'ab' shows how it stands, and 'ab stop' ends it"
              .formatted(Math.round(experiment.verdict().duration())));
    } else if (words.isEmpty()) {
      call.print(of(call.vehicle()).verdict().text());
    } else if (words.equals(List.of("--json"))) {
      call.print(of(call.vehicle()).verdict().json().strip());
    } else if (words.equals(List.of("stop"))) {
      Experiment experiment = of(call.vehicle());
      Invocation.await(experiment.stop());
      call.print(experiment.verdict().text());
    } else {
      throw new RefusedException("usage: " + USAGE);
    }
  }

  private Experiment of(Operations vehicle) {
    return experiments
        .latest(vehicle)
        .orElseThrow(() -> new RefusedException("no experiment yet; usage: " + USAGE));
  }

  private static Design design(List<String> words) {
    return new Design(
        Slot.named(words.get(0)),
        Arm.parse(words.get(1)),
        Arm.parse(words.get(2)),
        ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE),
        words.size() == 4
            ? OptionalDouble.of(Invocation.positive("duration", words.get(3)))
            : OptionalDouble.empty());
  }

  private static Stream<String> words(Invocation call) {
    if (call.arguments().isEmpty()) {
      return Stream.concat(
          Stream.of(Slot.values()).map(Slot::toString), Stream.of("stop", "--json"));
    }
    return call.vehicle().plugins().stream()
        .filter(it -> call.arguments().size() < 3 && it.kind().equals(call.argument(0)))
        .map(it -> it.id().name());
  }
}
