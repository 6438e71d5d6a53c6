package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Protocol;
import dev.underway.drivers.serial.Transport;
import dev.underway.protocols.gulliver.GulliverPlugin.Config;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each TCP client a conversation. */
final class Listener implements Protocol {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  /**
   * A broken radio link leaves connections that never end, so after this one may lose its place.
   */
  private static final Duration ABANDONED = Duration.ofMinutes(1);

  private final ServerSocket server;
  private final int mostClients;
  private final Function<Transport.Connection, Conversation> talk;
  private final IntConsumer count;
  private final List<Conversation> clients = new CopyOnWriteArrayList<>();
  private final Thread thread = new Thread(this::run, "underway-gulliver-listener");

  /** Returns once it is listening. The number of clients is told to {@code count}. */
  Listener(Config config, Function<Transport.Connection, Conversation> talk, IntConsumer count) {
    this.talk = talk;
    this.count = count;
    mostClients = config.maxClients();
    try {
      server = new ServerSocket(config.port(), 0, InetAddress.getByName(config.address()));
    } catch (IOException e) {
      throw new RefusedException(
          "cannot listen on %s:%s: %s".formatted(config.address(), config.port(), e.getMessage()),
          e);
    }
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    closeQuietly(server);
    Conversation.end(thread);
    clients.forEach(Conversation::close);
  }

  private void run() {
    while (!server.isClosed()) {
      try {
        admit(server.accept());
      } catch (IOException e) {
        LOG.debug("A gulliver client could not be accepted", e);
        LockSupport.parkNanos(Conversation.PAUSE_MILLIS * 1_000_000L);
      }
    }
  }

  private void admit(Socket socket) {
    if (clients.size() >= mostClients) {
      clients.stream()
          .filter(it -> it.silence().compareTo(ABANDONED) > 0)
          .findFirst()
          .ifPresent(Conversation::close);
    }
    if (clients.size() >= mostClients) {
      LOG.info("A client is turned away, since gulliver.max_clients is {}", mostClients);
      closeQuietly(socket);
      return;
    }
    Conversation client = talk.apply(new SocketWire(socket));
    change(() -> clients.add(client));
    client.start(() -> change(() -> clients.remove(client)));
  }

  private synchronized void change(Runnable change) {
    change.run();
    count.accept(clients.size());
  }

  private static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      LOG.debug("Could not close {}", resource, e);
    }
  }

  /** Its read gives -1 once the client has hung up. */
  private record SocketWire(Socket socket) implements Transport.Connection {
    @Override
    public int read(byte[] buffer) throws IOException {
      try {
        socket.setSoTimeout(Conversation.PAUSE_MILLIS);
        return socket.getInputStream().read(buffer);
      } catch (SocketTimeoutException pause) {
        return 0;
      }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      socket.setTcpNoDelay(true);
      socket.getOutputStream().write(bytes);
    }

    @Override
    public void close() {
      closeQuietly(socket);
    }
  }
}
