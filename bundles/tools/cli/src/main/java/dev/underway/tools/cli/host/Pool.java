package dev.underway.tools.cli.host;

import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Several frameworks in one process. A simulated world is a service, so runs that go on at the same
 * time need one each. That also keeps a plugin's static fields apart.
 */
public final class Pool {
  private Pool() {}

  /** Runs a job that moves nothing, and so may be cut short by a signal. */
  public static Outcome with(
      int size, List<Path> plugins, Terminal terminal, Function<List<Runner>, Outcome> job) {
    System.setOut(System.err);
    DataFolder data = DataFolder.temporary();
    Logging logging = new Logging(data.log(), terminal.err());
    try (data;
        logging) {
      return grow(new ArrayList<>(), size, plugins, job);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome grow(
      List<Runner> runners, int size, List<Path> plugins, Function<List<Runner>, Outcome> job)
      throws IOException {
    if (runners.size() == size) {
      return job.apply(runners);
    }
    try (DataFolder data = DataFolder.temporary();
        Container container = new Container(Host.distribution(), data)) {
      container.start();
      container.add(plugins);
      runners.add(container.service(Runner.class));
      return grow(runners, size, plugins, job);
    }
  }
}
