package dev.underway.tools.shell;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.tools.shell.commands.Command;
import dev.underway.tools.shell.commands.Invocation;
import dev.underway.tools.shell.commands.Vehicles;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One caller's Gogo session. Underway's commands are functions of the session and not services, so
 * they come before Felix's of the same name, and each caller can be given a list of their own. No
 * result or failure is kept, since it might hold on to a bundle's classes.
 */
final class Session implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final String MISFIT = "these arguments do not fit $1; see 'help $1'";

  private final CommandSession gogo;
  private final List<Command> commands;
  private final Vehicles vehicles;
  private final Caller caller;

  Session(
      CommandProcessor processor, List<Command> commands, List<Operations> running, Caller caller) {
    this.gogo = processor.createSession(InputStream.nullInputStream(), caller.out(), caller.err());
    this.commands = commands;
    this.vehicles = new Vehicles(running);
    this.caller = caller;
    gogo.currentDir(caller.folder());
    gogo.put("SCOPE", "felix:gogo:*");
    gogo.put(CommandSession.OPTION_NO_GLOB, true);
    for (Command command : commands) {
      Function function = (session, arguments) -> invoke(command, arguments);
      gogo.put(command.name(), function);
    }
  }

  /**
   * Runs a command line, and prints its result.
   *
   * @throws RefusedException with the reason, if it fails in any way
   */
  void execute(String line) {
    try {
      Object result = gogo.execute(line);
      String text = result == null ? "" : gogo.format(result, Converter.INSPECT).toString();
      if (!text.isBlank()) {
        gogo.getConsole().println(text.stripTrailing());
      }
    } catch (RefusedException refusal) {
      throw refusal;
    } catch (CommandNotFoundException e) {
      throw RefusedException.unknown("command", e.getCommand(), names());
    } catch (Exception e) {
      LOG.debug("'{}' failed", line, e);
      String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw new RefusedException(message.replaceFirst("(?s)^Cannot coerce (\\w+)\\(.*", MISFIT), e);
    }
  }

  /** The words that may follow these. */
  List<String> complete(List<String> words) {
    if (words.isEmpty() || words.equals(List.of("help"))) {
      return names();
    }
    return commands.stream()
        .filter(command -> command.name().equals(words.get(0)))
        .flatMap(command -> command.completer().next(invocation(words.subList(1, words.size()))))
        .distinct()
        .toList();
  }

  @Override
  public void close() {
    gogo.close();
  }

  private @Nullable Object invoke(Command command, List<Object> arguments) throws Exception {
    command.run(invocation(arguments.stream().map(String::valueOf).toList()));
    return null;
  }

  private Invocation invocation(List<String> arguments) {
    // Inside a pipeline, output belongs to the next command.
    Process process = Process.Utils.current();
    return new Invocation(
        arguments,
        process == null ? gogo.getConsole() : process.out(),
        gogo,
        vehicles,
        caller.present());
  }

  private List<String> names() {
    List<String> names = new ArrayList<>(List.of("exit"));
    commands.forEach(command -> names.add(command.name()));
    for (Object scoped : (Collection<?>) gogo.get(".commands")) {
      names.add(scoped.toString().replaceFirst("^(felix|gogo):", ""));
    }
    return names.stream().distinct().sorted().toList();
  }
}
