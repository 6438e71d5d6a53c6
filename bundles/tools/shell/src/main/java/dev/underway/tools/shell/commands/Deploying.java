package dev.underway.tools.shell.commands;

import static dev.underway.tools.shell.commands.Command.Group.DEPLOY;

import dev.underway.api.RefusedException;
import dev.underway.deploy.Activation;
import dev.underway.deploy.Choice;
import dev.underway.deploy.Deployed;
import dev.underway.deploy.Deployments;
import dev.underway.deploy.Lineup;
import dev.underway.keys.Role;
import dev.underway.keys.Secrets;
import dev.underway.keys.SignedJar;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The commands that deploy bundles, and that show and change the record. */
final class Deploying {
  private static final String USAGE = "deploy [JAR] [OPTION...]";

  private final Supplier<Optional<Deployments>> deployments;

  Deploying(Supplier<Optional<Deployments>> deployments) {
    this.deployments = deployments;
  }

  List<Command> commands() {
    return List.of(
        new Command(
            DEPLOY,
            USAGE,
            "deploys a signed jar, by default from standard input",
            this::deploy,
            call -> Stream.of("--activate", "--device", "--set")),
        new Command(
            DEPLOY,
            "undeploy NAME",
            "removes the newest deployment of a plugin or bundle",
            call -> record().undeploy(call.request(), call.argument(0)),
            call -> record().saved().bundles().stream().map(Deployed::name)),
        new Command(
                DEPLOY,
                "deployed",
                "the bundles and choices that the next start restores",
                this::show)
            .needing(words -> Role.VIEWER),
        new Command(DEPLOY, "history", "who changed what, and when", this::history)
            .needing(words -> Role.VIEWER),
        new Command(
            DEPLOY,
            "undo",
            "rolls back the last use, set or deploy",
            call -> record().undo(call.request())),
        new Command(DEPLOY, "reset", "drops all that is deployed or saved", this::reset)
            .needing(words -> Role.OWNER));
  }

  private void deploy(Invocation call) throws IOException {
    boolean activate = false;
    Optional<String> jar = Optional.empty();
    Optional<String> device = Optional.empty();
    Map<String, String> settings = new TreeMap<>();
    for (Iterator<String> words = call.arguments().iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--activate")) {
        activate = true;
      } else if (word.equals("--device") && words.hasNext()) {
        device = Optional.of(words.next());
      } else if (word.equals("--set") && words.hasNext()) {
        settings.putAll(Tuning.pairs(List.of(words.next()), "KEY=VALUE"));
      } else if (jar.isEmpty() && !word.startsWith("--")) {
        jar = Optional.of(word);
      } else {
        throw new RefusedException(
            "usage: deploy [JAR] [--activate] [--device NAME] [--set KEY=VALUE]...");
      }
    }
    Activation activation = new Activation(activate, device, settings);
    byte[] bytes = read(call, jar.orElse("-"));
    record().deploy(call.request(), bytes, activation);
  }

  private static byte[] read(Invocation call, String jar) throws IOException {
    if (!jar.equals("-") && !Files.isRegularFile(call.path(jar))) {
      throw new RefusedException(call.path(jar) + ": no such file");
    }
    try (InputStream bytes = jar.equals("-") ? call.in() : Files.newInputStream(call.path(jar))) {
      return SignedJar.read(bytes);
    }
  }

  private void show(Invocation call) {
    Lineup lineup = record().saved();
    if (lineup.equals(Lineup.SHIPPED)) {
      call.print("Nothing is deployed or saved.");
    }
    if (!lineup.bundles().isEmpty()) {
      Table table = new Table().add("BUNDLE", "VERSION", "SIGNER", "SHA-256");
      lineup.bundles().forEach(it -> table.add(it.name(), it.version(), it.signer(), it.digest()));
      call.print(table + "\n");
    }
    if (!lineup.choices().isEmpty()) {
      Table table = new Table().add("CHOICE", "VALUE", "BEFORE");
      for (Choice choice : lineup.choices()) {
        List<String> values =
            choice.values().stream()
                .map(it -> Secrets.value(call.user(), choice.subject().name(), it))
                .toList();
        table.add(
            choice.subject(), values.get(0), String.join(", ", values.subList(1, values.size())));
      }
      call.print(table);
    }
  }

  private void history(Invocation call) {
    Table table = new Table().add("WHEN", "WHO", "WHAT");
    record()
        .history()
        .forEach(it -> table.add(it.time(), it.who(), Secrets.text(call.user(), it.what())));
    call.print(table);
  }

  private void reset(Invocation call) {
    record().reset(call.request());
    call.print("The vehicle is as it was shipped. Its keys and its history are kept.");
  }

  private Deployments record() {
    return deployments
        .get()
        .orElseThrow(
            () ->
                new RefusedException(
                    "the vehicle is not ready: it is still starting, or this is a replay"));
  }
}
