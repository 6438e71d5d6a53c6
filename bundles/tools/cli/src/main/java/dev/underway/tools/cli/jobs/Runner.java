package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Optional;

/** The service behind the commands that run vehicles. */
public interface Runner extends Interruptible {
  Outcome run(RunOptions options, Terminal terminal);

  /** Loads what {@link #run} would, and listens to the devices without moving anything. */
  Outcome check(RunOptions options, Terminal terminal);

  Outcome replay(Path log, Choices choices, Optional<Path> out, Terminal terminal);

  Outcome demo(Terminal terminal);
}
