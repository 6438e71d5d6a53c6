package dev.underway.tools.cli.jobs;

import java.nio.file.Path;
import java.util.Map;

/** The service behind the commands that look at devices without running a vehicle. */
public interface Ports {
  Outcome list(Terminal terminal);

  /** Prints what a driver makes of captured bytes. */
  Outcome decode(String driver, Path file, Map<String, String> parameters, Terminal terminal);
}
