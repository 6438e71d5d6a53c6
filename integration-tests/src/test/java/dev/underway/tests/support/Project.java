package dev.underway.tests.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the things that tests need are. A test that lacks an outside one is skipped. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("underway.root"));
  public static final Path DISTRIBUTION = ROOT.resolve("run/target/underway");

  private Project() {}

  /** A file or folder of the real data, which is kept beside the project. */
  public static Path data(String name) {
    Path path = ROOT.resolveSibling("shared/data").resolve(name);
    assumeTrue(Files.exists(path), "needs " + path);
    return path;
  }

  /** A program on the path, or among the system's daemons. */
  public static String program(String name) {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator, -1))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), "needs the program " + name);
    return found.orElseThrow().toString();
  }

  /** The distribution's bundles. */
  public static List<Path> bundles() {
    try (Stream<Path> jars = Files.list(DISTRIBUTION.resolve("bundles"))) {
      return jars.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
