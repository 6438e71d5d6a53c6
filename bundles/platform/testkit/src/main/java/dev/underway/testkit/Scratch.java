package dev.underway.testkit;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder with the shipped scenarios, and room for a run's results. */
final class Scratch implements AutoCloseable {
  private static final String SCENARIOS = "dev/underway/testkit/scenarios";

  private final Path root = Files.createTempDirectory("underway-trial");

  Scratch() throws IOException {
    Path classes = ownClasses();
    if (Files.isDirectory(classes)) {
      copyScenarios(classes.resolve(SCENARIOS));
    } else {
      try (FileSystem jar = FileSystems.newFileSystem(classes)) {
        copyScenarios(jar.getPath(SCENARIOS));
      }
    }
  }

  Path distribution() {
    return root;
  }

  Path out() {
    return root.resolve("out");
  }

  @Override
  public void close() throws IOException {
    List<Path> files = tree(root);
    for (int i = files.size() - 1; i >= 0; i--) {
      Files.delete(files.get(i));
    }
  }

  private void copyScenarios(Path from) throws IOException {
    for (Path file : tree(from)) {
      Files.copy(file, root.resolve("scenarios").resolve(from.relativize(file).toString()));
    }
  }

  /** Each folder comes before what is in it. */
  private static List<Path> tree(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.toList();
    }
  }

  private static Path ownClasses() throws IOException {
    try {
      return Path.of(Scratch.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("the testkit cannot find its own jar", e);
    }
  }
}
