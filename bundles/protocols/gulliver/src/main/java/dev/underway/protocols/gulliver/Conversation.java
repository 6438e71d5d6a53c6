package dev.underway.protocols.gulliver;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers one client's requests in their order, on a thread of its own. */
final class Conversation {
  /**
   * A wire's read gives up after this long, in ms. The start of a frame is then dropped, since a
   * stray 0x7E would otherwise hold back the requests behind it, and one may be a stop.
   */
  static final int PAUSE_MILLIS = 200;

  private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);

  private final Transport.Connection wire;
  private final Session session;
  private final Thread thread = new Thread(this::run, "underway-gulliver");
  private volatile long lastHeard = System.nanoTime();
  private volatile Runnable ended = () -> {};

  Conversation(Transport.Connection wire, Session session) {
    this.wire = wire;
    this.session = session;
  }

  void start(Runnable whenEnded) {
    ended = whenEnded;
    thread.setDaemon(true);
    thread.start();
  }

  /** How long the client has sent nothing. */
  Duration silence() {
    return Duration.ofNanos(System.nanoTime() - lastHeard);
  }

  /** Returns once no further request can reach the vehicle. */
  void close() {
    wire.close();
    end(thread);
  }

  /** Interrupts a thread, and waits for its end. */
  static void end(Thread thread) {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    Codec<byte[]> codec = Frames.requests();
    byte[] buffer = new byte[4096];
    try {
      for (int count = 0; count >= 0; ) {
        count = wire.read(buffer);
        List<byte[]> requests = new ArrayList<>();
        if (count > 0) {
          lastHeard = System.nanoTime();
          codec.decode(Arrays.copyOf(buffer, count), requests::add);
        } else {
          codec.finish(requests::add);
        }
        answer(requests);
      }
    } catch (IOException | InterruptedException e) {
      LOG.debug("A gulliver client has gone", e);
    } catch (ExecutionException | RuntimeException e) {
      LOG.error("A gulliver client is dropped", e);
    } finally {
      wire.close();
      ended.run();
    }
  }

  /**
   * Each request sees what those before it did. Only driving commands do not wait for their cycle,
   * or a joystick that is faster than the cycle would leave a queue that drives on after it.
   */
  private void answer(List<byte[]> requests)
      throws IOException, InterruptedException, ExecutionException {
    Deque<CompletableFuture<byte[]>> replies = new ArrayDeque<>();
    for (byte[] request : requests) {
      if (!Request.of(request).equals(Optional.of(Request.DRIVE))) {
        send(replies);
      }
      replies.add(session.answer(request));
    }
    send(replies);
  }

  private void send(Deque<CompletableFuture<byte[]>> replies)
      throws IOException, InterruptedException, ExecutionException {
    while (!replies.isEmpty()) {
      wire.write(replies.remove().get());
    }
  }
}
