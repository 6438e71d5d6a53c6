package dev.underway.drivers.serial.link;

import dev.underway.api.RefusedException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Appends received bytes to a file, on a thread of its own so that a slow disk delays no reading. A
 * full file is renamed to end in {@code .old}, in place of the one before.
 */
final class Capture {
  private static final Logger LOG = LoggerFactory.getLogger(Capture.class);
  private static final long FILE_BYTES = 64L << 20;
  private static final int MOST_WAITING_BYTES = 1 << 20;
  private static final byte[] END = {};

  private final Path file;
  private final long limit;
  private final BlockingQueue<byte[]> waiting = new LinkedBlockingQueue<>();
  private final AtomicInteger waitingBytes = new AtomicInteger();
  private final AtomicBoolean losing = new AtomicBoolean();
  private final Thread writer;

  Capture(Path file, long limit) throws IOException {
    this.file = file;
    this.limit = limit;
    OutputStream first = open();
    writer = Daemons.start("capture " + file, () -> writeAll(first));
  }

  static Capture to(String file) {
    try {
      return new Capture(Path.of(file), FILE_BYTES);
    } catch (IOException | InvalidPathException e) {
      throw new RefusedException("cannot capture to " + e.getMessage(), e);
    }
  }

  void add(byte[] bytes) {
    if (waitingBytes.get() < MOST_WAITING_BYTES) {
      waitingBytes.addAndGet(bytes.length);
      waiting.add(bytes);
    } else if (!losing.getAndSet(true)) {
      LOG.warn("{} lacks some bytes, because the disk did not keep up", file);
    }
  }

  void close() {
    waiting.add(END);
    Daemons.await(writer);
  }

  private OutputStream open() throws IOException {
    return new FileOutputStream(file.toFile(), true);
  }

  private void writeAll(OutputStream first) {
    try {
      for (OutputStream out = first; fill(out); out = open()) {
        Files.move(file, Path.of(file + ".old"), StandardCopyOption.REPLACE_EXISTING);
      }
    } catch (IOException | InterruptedException e) {
      losing.set(true);
      LOG.warn("the capture to {} has ended: {}", file, e.getMessage());
    }
  }

  /** Returns true when the file is full, and false when the capture ends. */
  private boolean fill(OutputStream out) throws IOException, InterruptedException {
    try (out) {
      // A pipe or a device fills no disk, and must not be renamed.
      boolean bounded = Files.isRegularFile(file);
      for (long size = Files.size(file); !bounded || size < limit; ) {
        byte[] bytes = waiting.take();
        if (bytes.length == 0) {
          return false;
        }
        out.write(bytes);
        size += bytes.length;
        waitingBytes.addAndGet(-bytes.length);
      }
      return true;
    }
  }
}
