package dev.underway.recorder;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** Where a recorder writes. In real time only the recorder's own thread calls it. */
@FunctionalInterface
public interface Destination {
  /** Opens a part, empty. Parts count from 1, and one that failed is asked for again. */
  SeekableByteChannel open(int part) throws IOException;

  /** The size in bytes from which the next part begins. */
  default long partSize() {
    return Long.MAX_VALUE;
  }

  /** One file, of any length. */
  static Destination file(Path file) {
    return part -> FileChannel.open(file, CREATE, TRUNCATE_EXISTING, WRITE);
  }
}
