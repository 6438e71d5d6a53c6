package dev.underway.recorder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A file on a disk that a test can fill up, or make hang. */
final class Disk implements Destination, SeekableByteChannel {
  volatile boolean full;
  volatile CompletableFuture<Void> answers = CompletableFuture.completedFuture(null);

  private final Path path;
  private SeekableByteChannel file;

  Disk(Path path) {
    this.path = path;
  }

  @Override
  public SeekableByteChannel open(int part) throws IOException {
    file = Destination.file(path).open(part);
    return this;
  }

  /** A full disk still takes a few bytes, as a real one does. */
  @Override
  public int write(ByteBuffer bytes) throws IOException {
    answers.join();
    if (full) {
      file.write(bytes.limit(bytes.position() + 5));
      throw new IOException("No space left on device");
    }
    return file.write(bytes);
  }

  @Override
  public int read(ByteBuffer bytes) throws IOException {
    return file.read(bytes);
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    return file.position(position);
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public SeekableByteChannel truncate(long size) throws IOException {
    return file.truncate(size);
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
