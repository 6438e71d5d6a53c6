package dev.underway.keys;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file whole or not at all, whenever the power fails. Only its owner can read it. */
public final class Durable {
  private Durable() {}

  /** Writes a file, in place of any that is there. */
  public static void replace(Path file, byte[] content) throws IOException {
    write(file, content, StandardCopyOption.ATOMIC_MOVE);
  }

  static void create(Path file, byte[] content) throws IOException {
    write(file, content);
  }

  private static void write(Path file, byte[] content, CopyOption... options) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    Path draft = Files.createTempFile(folder, "." + file.getFileName(), ".draft");
    try {
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        for (ByteBuffer rest = ByteBuffer.wrap(content); rest.hasRemaining(); ) {
          channel.write(rest);
        }
        channel.force(true);
      }
      Files.move(draft, file, options);
    } finally {
      Files.deleteIfExists(draft);
    }
    try (FileChannel names = FileChannel.open(folder)) {
      names.force(true);
    }
  }
}
