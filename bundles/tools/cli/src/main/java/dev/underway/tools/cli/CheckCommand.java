package dev.underway.tools.cli;

import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Runner;
import dev.underway.tools.cli.jobs.Terminal;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Checks the files and the devices before a drive. Moves nothing.",
    footer = "%nIt takes the options of run, listens for --duration, and ignores --auto and --out.")
final class CheckCommand extends RunCommand {
  @Override
  Outcome perform(Runner runner, Terminal terminal) {
    return runner.check(options(), terminal);
  }
}
