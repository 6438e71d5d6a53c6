package dev.underway.tools.console.server;

import dev.underway.tools.console.api.Reply;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The live stream, as server-sent events. One thread writes each frame once, for all clients, and
 * waits for none: a client that is still taking the last frame misses this one.
 */
final class Broadcast implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Broadcast.class);
  private static final int TICKS_PER_SECOND = 10;
  private static final int MOST_CLIENTS = 64;

  /** How long a request counts as a client, so that a reload of the page ends no run. */
  private static final int LINGER_TICKS = 10 * TICKS_PER_SECOND;

  private final Console.Parts parts;
  private final List<Client> clients = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(
          work -> Console.thread("underway-console-stream", work));
  private final AtomicLong ticks = new AtomicLong();
  private volatile long attendedUntil;
  private boolean failing;

  Broadcast(Console.Parts parts) {
    this.parts = parts;
  }

  void start() {
    long period = 1000 / TICKS_PER_SECOND;
    var unused = ticker.scheduleWithFixedDelay(this::tick, 0, period, TimeUnit.MILLISECONDS);
  }

  void noteVisit() {
    attendedUntil = ticks.get() + LINGER_TICKS;
  }

  synchronized void join(Reply.Live stream, Response response, Callback done) {
    if (clients.size() >= MOST_CLIENTS) {
      throw new Problem(Problem.TOO_MANY, MOST_CLIENTS + " streams are open already");
    }
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/event-stream; charset=utf-8");
    clients.add(new Client(stream, response, done));
  }

  @Override
  public void close() {
    ticker.shutdownNow();
    clients.forEach(Client::end);
  }

  private void tick() {
    long tick = ticks.incrementAndGet();
    try {
      if (!clients.isEmpty()) {
        noteVisit();
        ByteBuffer event = event(Json.bytes(parts.watches().frame()));
        clients.forEach(it -> it.offer(tick, event));
      }
      parts.attendance().accept(Math.max(clients.size(), tick < attendedUntil ? 1 : 0));
      failing = false;
    } catch (RuntimeException e) {
      if (!failing) {
        LOG.error("the console cannot show the vehicle: {}", e.toString(), e);
      }
      failing = true;
    }
  }

  private static ByteBuffer event(byte[] json) {
    byte[] start = "data: ".getBytes(StandardCharsets.UTF_8);
    return ByteBuffer.allocate(start.length + json.length + 2)
        .put(start)
        .put(json)
        .put((byte) '\n')
        .put((byte) '\n')
        .flip();
  }

  private final class Client {
    private final Reply.Live stream;
    private final Response response;
    private final Callback done;
    private final AtomicBoolean writing = new AtomicBoolean();

    Client(Reply.Live stream, Response response, Callback done) {
      this.stream = stream;
      this.response = response;
      this.done = done;
    }

    void offer(long tick, ByteBuffer event) {
      if (!parts.links().isValid(stream.link())) {
        end();
      } else if (tick % (TICKS_PER_SECOND / stream.framesPerSecond()) == 0
          && writing.compareAndSet(false, true)) {
        response.write(
            false, event.duplicate(), Callback.from(() -> writing.set(false), this::drop));
      }
    }

    /** A write that is under way keeps the response, until it ends or times out. */
    void end() {
      if (writing.compareAndSet(false, true) && clients.remove(this)) {
        done.succeeded();
      }
    }

    private void drop(Throwable cause) {
      if (clients.remove(this)) {
        done.failed(new EofException(cause));
      }
    }
  }
}
