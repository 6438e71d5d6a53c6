package dev.underway.tools.cli.client;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.underway.tools.cli.host.FailedException;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import dev.underway.tools.cli.link.Link;
import dev.underway.tools.cli.link.Link.Kind;
import dev.underway.tools.cli.link.Link.Message;
import dev.underway.tools.cli.link.Sockets;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A session with a running vehicle. */
public final class Client implements AutoCloseable {
  private final Link link;
  private final Terminal terminal;
  private volatile String whyEnded = "the vehicle has ended the connection";

  private Client(Link link, Terminal terminal) {
    this.link = link;
    this.terminal = terminal;
  }

  /** Connects to the vehicle in a data folder. */
  public static Client connect(Path data, Terminal terminal) {
    try {
      Link link = new Link(Sockets.connect(data));
      link.send(Kind.HELLO, Link.VERSION + "\n" + Path.of("").toAbsolutePath());
      return new Client(link, terminal);
    } catch (IOException e) {
      throw new FailedException(
          isForbidden(data)
              ? "only the owner of " + data + " can reach its vehicle"
              : "no vehicle is running in " + data);
    }
  }

  /** Runs a command line, and prints its output or the reason for its failure. */
  public Outcome execute(String line) {
    if (isExit(line)) {
      return Outcome.DONE;
    }
    Message end = ask(Kind.EXECUTE, line);
    if (end.kind() == Kind.FAILED) {
      terminal.err().println(end.text());
      return Outcome.FAILED;
    }
    return Outcome.DONE;
  }

  /** The same, but gives up on a vehicle that does not answer in time. */
  public Outcome execute(String line, Duration patience) {
    CompletableFuture.delayedExecutor(patience.toMillis(), MILLISECONDS, Runnable::run)
        .execute(() -> end("the vehicle did not answer within " + patience.toSeconds() + " s"));
    return execute(line);
  }

  /** Runs every line, even after a failure: a later one may be the one that stops the vehicle. */
  public Outcome executeAll(BufferedReader script) throws IOException {
    Outcome outcome = Outcome.DONE;
    for (String line = script.readLine(); line != null && !isExit(line); line = script.readLine()) {
      if (execute(line) != Outcome.DONE) {
        outcome = Outcome.FAILED;
      }
    }
    return outcome;
  }

  /** The words that may follow these. */
  List<String> complete(List<String> words) {
    Message end = ask(Kind.COMPLETE, String.join("\n", words));
    return end.kind() == Kind.DONE ? end.text().lines().toList() : List.of();
  }

  static boolean isExit(String line) {
    return List.of("exit", "quit", "logout").contains(line.strip());
  }

  @Override
  public void close() {
    end("the connection is closed");
  }

  private void end(String reason) {
    whyEnded = reason;
    try {
      link.close();
    } catch (IOException e) {
      terminal.err().println("warning: " + FailedException.reason(e));
    }
  }

  private Message ask(Kind kind, String text) {
    try {
      link.send(kind, text);
      return answer();
    } catch (IOException e) {
      throw new FailedException(whyEnded);
    }
  }

  private Message answer() throws IOException {
    Message message = link.receive();
    while (message.kind() == Kind.OUT || message.kind() == Kind.ERR) {
      PrintWriter stream = message.kind() == Kind.OUT ? terminal.out() : terminal.err();
      stream.print(message.text());
      stream.flush();
      message = link.receive();
    }
    return message;
  }

  private static boolean isForbidden(Path data) {
    return Files.isDirectory(data)
        && !Files.notExists(Sockets.file(data))
        && !Files.isWritable(Sockets.file(data));
  }
}
