package dev.underway.tools.cli.client;

import dev.underway.tools.cli.host.FailedException;
import dev.underway.tools.cli.jobs.Terminal;
import dev.underway.tools.cli.link.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jline.builtins.Completers.FileNameCompleter;
import org.jline.reader.Candidate;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal.Signal;
import org.jline.terminal.TerminalBuilder;

/** The shell for a person at a keyboard: line editing, history and completion. */
public final class Prompt {
  private final Address address;
  private final Optional<String> vehicle;
  private final Terminal terminal;
  private final AtomicBoolean cancelled = new AtomicBoolean();
  private volatile Client client;

  /** Connects to a vehicle. */
  public Prompt(Address address, Optional<String> vehicle, Terminal terminal) {
    this.address = address;
    this.vehicle = vehicle;
    this.terminal = terminal;
    this.client = Client.connect(address, vehicle, terminal);
  }

  /** Takes commands until the user leaves. */
  public void run(Path history) throws IOException {
    try (var keyboard = TerminalBuilder.builder().system(true).dumb(true).build()) {
      keyboard.handle(Signal.INT, signal -> cancel());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(keyboard)
              .completer(this::complete)
              .variable(LineReader.HISTORY_FILE, history)
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, false)
              // Pasted lines run one by one, as if they were typed.
              .option(LineReader.Option.BRACKETED_PASTE, false)
              .build();
      bindArrows(reader);
      terminal.err().println("'help' lists the commands. 'stop' stops the vehicle. 'exit' leaves.");
      for (String line = read(reader); !Client.isExit(line); line = read(reader)) {
        execute(line);
      }
    } finally {
      client.close();
    }
  }

  /** JLine knows the arrow keys' codes in application mode, which serial consoles ignore. */
  private static void bindArrows(LineReader reader) {
    var keys = reader.getKeyMaps().get(LineReader.MAIN);
    if (keys != null) {
      keys.bind(new Reference(LineReader.UP_LINE_OR_SEARCH), "\033[A");
      keys.bind(new Reference(LineReader.DOWN_LINE_OR_SEARCH), "\033[B");
      keys.bind(new Reference(LineReader.FORWARD_CHAR), "\033[C");
      keys.bind(new Reference(LineReader.BACKWARD_CHAR), "\033[D");
    }
  }

  private static String read(LineReader reader) {
    try {
      return reader.readLine("underway> ");
    } catch (UserInterruptException controlC) {
      return "";
    } catch (EndOfFileException controlD) {
      return "exit";
    }
  }

  private void execute(String line) {
    try {
      client.execute(line);
    } catch (FailedException e) {
      if (!cancelled.get()) {
        throw e;
      }
    }
    if (cancelled.getAndSet(false)) {
      client = Client.connect(address, vehicle, terminal);
    }
  }

  /**
   * Ctrl-C hangs up on a command, so that the prompt is back at once, whatever the command does.
   */
  private void cancel() {
    cancelled.set(true);
    client.close();
  }

  private void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    try {
      for (String word : client.complete(line.words().subList(0, line.wordIndex()))) {
        if (word.equals(Link.ANY_FILE)) {
          new FileNameCompleter().complete(reader, line, candidates);
        } else {
          candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("=")));
        }
      }
    } catch (FailedException gone) {
      // The next command will say so.
    }
  }
}
