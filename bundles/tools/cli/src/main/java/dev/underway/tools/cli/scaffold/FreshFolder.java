package dev.underway.tools.cli.scaffold;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.stream.Stream;

/** Fills a new or empty folder. It overwrites nothing, and takes a failed attempt away again. */
final class FreshFolder {
  private final Deque<Path> made = new ArrayDeque<>();

  private FreshFolder() {}

  static void write(Path root, Map<String, byte[]> files) throws IOException {
    requireFresh(root);
    FreshFolder folder = new FreshFolder();
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        folder.add(root.toAbsolutePath().resolve(file.getKey()), file.getValue());
      }
    } catch (IOException failure) {
      folder.undo(failure);
      throw failure;
    }
  }

  private static void requireFresh(Path root) throws IOException {
    if (Files.isDirectory(root)) {
      try (Stream<Path> entries = Files.list(root)) {
        if (entries.findAny().isPresent()) {
          throw new RefusedException(
              root.toAbsolutePath().normalize()
                  + " is not empty; give --dir a new or empty folder");
        }
      }
    } else if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      throw new RefusedException(root + " is a file; give --dir a new or empty folder");
    }
  }

  private void add(Path file, byte[] content) throws IOException {
    makeParents(file);
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
      made.push(file);
      out.write(content);
    }
  }

  private void makeParents(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent != null && !Files.isDirectory(parent)) {
      makeParents(parent);
      made.push(Files.createDirectory(parent));
    }
  }

  private void undo(IOException failure) {
    for (Path path : made) {
      try {
        Files.delete(path);
      } catch (IOException stuck) {
        failure.addSuppressed(stuck);
      }
    }
  }
}
