package dev.underway.drivers.serial.link;

import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two threads that read and write one open connection. */
final class Pump implements AutoCloseable {
  /** The largest UDP datagram fits. */
  private static final int READ_BYTES = 65_536;

  private static final long FLUSH_MILLIS = 500;
  private static final long NOT_WRITING = Long.MIN_VALUE;

  private final String name;
  private final Transport.Connection connection;
  private final int baud;
  private final Queue<CompletableFuture<Boolean>> flushes = new ConcurrentLinkedQueue<>();
  private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
  private volatile @Nullable Thread reader;
  private volatile @Nullable Thread writer;
  private volatile long writeDeadline = NOT_WRITING;
  private volatile boolean closed;

  private interface Work {
    void step() throws IOException;
  }

  Pump(String name, Transport.Connection connection, int baud) {
    this.name = name;
    this.connection = connection;
    this.baud = baud;
  }

  void start(Consumer<byte[]> received, Supplier<List<Session<?>>> senders) {
    byte[] buffer = new byte[READ_BYTES];
    reader = Daemons.start(name + " in", () -> repeat(() -> read(buffer, received)));
    writer = Daemons.start(name + " out", () -> repeat(() -> writeRound(senders)));
  }

  /** Throws if the connection has failed. */
  void check() throws IOException {
    String reason = failure.get();
    if (reason != null) {
      throw new IOException(reason);
    }
    long deadline = writeDeadline;
    if (deadline != NOT_WRITING && System.nanoTime() - deadline > 0) {
      throw new IOException("it takes no more bytes");
    }
  }

  void wake() {
    LockSupport.unpark(writer);
  }

  /** Waits until each session's next bytes have been written. */
  void flush() {
    CompletableFuture<Boolean> written = new CompletableFuture<>();
    flushes.add(written);
    wake();
    if (!closed && failure.get() == null) {
      var unused = written.completeOnTimeout(false, FLUSH_MILLIS, TimeUnit.MILLISECONDS).join();
    }
  }

  /** Its threads end first, so that nothing of this connection mixes with the next. */
  @Override
  public void close() {
    closed = true;
    wake();
    connection.close();
    Stream.of(reader, writer).filter(Objects::nonNull).forEach(Daemons::await);
    flushes.forEach(flush -> flush.complete(false));
  }

  private void repeat(Work work) {
    try {
      while (!closed) {
        work.step();
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      boolean explained = e instanceof IOException && e.getMessage() != null;
      failure.compareAndSet(null, explained ? e.getMessage() : e.toString());
    }
  }

  private void read(byte[] buffer, Consumer<byte[]> received) throws IOException {
    int count = connection.read(buffer);
    if (count > 0 && !closed) {
      received.accept(Arrays.copyOf(buffer, count));
    }
  }

  /** One write for each session, so that none starves another. */
  private void writeRound(Supplier<List<Session<?>>> senders) throws IOException {
    int asked = flushes.size();
    boolean idle = true;
    for (Session<?> session : senders.get()) {
      Optional<byte[]> next = session.nextWrite();
      if (next.isPresent()) {
        write(next.get());
        idle = false;
      }
    }
    for (int i = 0; i < asked; i++) {
      flushes.remove().complete(true);
    }
    if (idle) {
      LockSupport.park();
    }
  }

  private void write(byte[] bytes) throws IOException {
    double onTheWire = baud > 0 ? 10.0 * bytes.length / baud : 0;
    writeDeadline = System.nanoTime() + (long) (1e9 * (1 + 2 * onTheWire));
    connection.write(bytes);
    writeDeadline = NOT_WRITING;
  }
}
