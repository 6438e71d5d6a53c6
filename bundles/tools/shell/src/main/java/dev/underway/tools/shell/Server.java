package dev.underway.tools.shell;

import dev.underway.tools.cli.link.Link;
import dev.underway.tools.cli.link.Sockets;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens on a data folder's socket. Each client has a thread, so none can hold up another. */
final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);
  private static final Duration RETRY = Duration.ofSeconds(1);

  /** Opens a session for a caller. */
  interface Sessions {
    Session open(Caller caller);
  }

  private final Path data;
  private final ServerSocketChannel socket;
  private final Sessions sessions;
  private final Set<Connection> connections = ConcurrentHashMap.newKeySet();

  private Server(Path data, Sessions sessions) throws IOException {
    this.data = data;
    this.socket = Sockets.listen(data);
    this.sessions = sessions;
  }

  static Server start(Path data, Sessions sessions) throws IOException {
    Server server = new Server(data, sessions);
    spawn("underway-shell", server::acceptAll);
    return server;
  }

  @Override
  public void close() throws IOException {
    socket.close();
    Files.deleteIfExists(Sockets.file(data));
    for (Connection connection : connections) {
      connection.finish();
    }
  }

  private void acceptAll() {
    while (true) {
      try {
        Connection connection = new Connection(new Link(socket.accept()), sessions);
        connections.add(connection);
        spawn("underway-shell-session", () -> serve(connection));
      } catch (ClosedChannelException closed) {
        return;
      } catch (IOException e) {
        LOG.warn("the shell could not take a client: {}", e.getMessage());
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  private void serve(Connection connection) {
    try {
      connection.serve();
    } catch (IOException e) {
      LOG.debug("a shell has ended: {}", e.toString());
    } finally {
      connections.remove(connection);
    }
  }

  private static void spawn(String name, Runnable work) {
    // It inherits nothing that could keep another bundle's classes alive.
    Thread thread = new Thread(null, work, name, 0, false);
    thread.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    thread.setDaemon(true);
    thread.start();
  }
}
