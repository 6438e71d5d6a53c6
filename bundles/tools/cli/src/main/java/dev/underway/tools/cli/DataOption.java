package dev.underway.tools.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names a vehicle's data folder. */
final class DataOption {
  @Option(names = "--data", paramLabel = "DIR", description = "The vehicle's data folder.")
  private @Nullable Path folder;

  Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }
}
