package dev.underway.tools.cli;

import dev.underway.tools.cli.jobs.Choices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs plugins of the user's choice. */
final class JobOptions {
  @Option(names = "--use", paramLabel = "SLOT=PLUGIN", description = "Starts with this plugin.")
  private List<String> use = new ArrayList<>();

  @Option(
      names = "--swap",
      paramLabel = "SECONDS:SLOT=PLUGIN",
      description = "Gives the slot to this plugin at that time.")
  private List<String> swap = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets a plugin.parameter.")
  private List<String> set = new ArrayList<>();

  @Option(names = "--plugin", paramLabel = "JAR", description = "Loads a bundle for this run only.")
  private List<Path> plugins = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", description = "Writes the results there.")
  private @Nullable Path out;

  Choices choices() {
    return new Choices(List.copyOf(use), List.copyOf(swap), List.copyOf(set));
  }

  List<Path> plugins() {
    return List.copyOf(plugins);
  }

  Optional<Path> out() {
    return Optional.ofNullable(out);
  }
}
