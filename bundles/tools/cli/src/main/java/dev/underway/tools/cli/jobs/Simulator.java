package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/** The service behind {@code simulate}, which stands in for a vehicle's hardware. */
public interface Simulator extends Interruptible {
  Outcome simulate(Options options, Terminal terminal);

  /**
   * The options of {@code simulate}.
   *
   * @param folder gets a link to each device's pty
   * @param duration in s
   */
  record Options(
      String scenario,
      Path folder,
      Optional<Path> route,
      long seed,
      OptionalDouble duration,
      Optional<Path> out) {}
}
