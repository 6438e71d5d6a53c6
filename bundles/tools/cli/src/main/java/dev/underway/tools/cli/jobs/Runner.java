package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Optional;

/** The service behind the commands that run vehicles. */
public interface Runner {
  Outcome run(RunOptions options, Terminal terminal);

  Outcome replay(Path log, Choices choices, Optional<Path> out, Terminal terminal);

  Outcome demo(Terminal terminal);

  /** Asks the job under way to brake, write its results and return. Any thread may call it. */
  void interrupt();
}
