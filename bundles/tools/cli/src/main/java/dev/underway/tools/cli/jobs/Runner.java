package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The service behind the commands that run vehicles. */
public interface Runner extends Interruptible {
  Outcome run(RunOptions options, Terminal terminal);

  /** Repeats the route, switching between two plugins, and says which is better. */
  Outcome compare(RunOptions options, Contest contest, Terminal terminal);

  /** Runs or compares in silence, and hands over each score with its name. */
  Outcome score(
      RunOptions options,
      Optional<Contest> contest,
      BiConsumer<String, String> scores,
      Terminal terminal);

  /** Loads what {@link #run} would, and listens to the devices without moving anything. */
  Outcome check(RunOptions options, Terminal terminal);

  Outcome replay(Path log, Choices choices, Optional<Path> out, Terminal terminal);

  Outcome demo(Terminal terminal);
}
