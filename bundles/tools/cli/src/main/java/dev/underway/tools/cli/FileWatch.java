package dev.underway.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;

/** Notices each new build of a file. It polls, since a build may delete the file's folder too. */
final class FileWatch {
  private static final long LOOK_MILLIS = 300;

  private final Path file;
  private List<Object> reported = List.of();

  FileWatch(Path file) {
    this.file = file;
  }

  /** Waits until the file is new, and has stopped changing. It is false after an interrupt. */
  boolean awaitNext() {
    List<Object> earlier = List.of();
    List<Object> now = look();
    try {
      while (now.isEmpty() || now.equals(reported) || !now.equals(earlier)) {
        Thread.sleep(LOOK_MILLIS);
        earlier = now;
        now = look();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    reported = now;
    return true;
  }

  private List<Object> look() {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(attributes.lastModifiedTime(), attributes.size());
    } catch (IOException missing) {
      return List.of();
    }
  }
}
