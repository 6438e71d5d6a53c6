package dev.underway.tools.console.server;

import dev.underway.tools.console.api.Api;
import java.nio.channels.ServerSocketChannel;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty, with its limits. */
final class WebServer {
  private static final int MOST_THREADS = Api.MOST_CALLS + 16;
  private static final int FEWEST_THREADS = 4;
  private static final int MOST_CONNECTIONS = 256;
  private static final int IDLE_MILLIS = 10_000;
  private static final int STOP_MILLIS = 1000;

  /** A larger buffer would only fill with old frames for a client that has fallen behind. */
  private static final int SEND_BUFFER_BYTES = 64 << 10;

  private WebServer() {}

  /** Serves on a socket that is listening already. */
  static AutoCloseable start(
      ServerSocketChannel socket, Optional<SSLContext> tls, Console.Parts parts) throws Exception {
    QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, FEWEST_THREADS);
    threads.setName("underway-console");
    threads.setDaemon(true);
    threads.setStopTimeout(STOP_MILLIS);
    Server server = new Server(threads);

    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    // The door checks the host, and a certificate that was made here may not name today's address.
    http.addCustomizer(new SecureRequestCustomizer(false));
    ServerConnector connector =
        new ServerConnector(
            server,
            0,
            1,
            AbstractConnectionFactory.getFactories(
                tls.map(WebServer::ssl).orElse(null), new HttpConnectionFactory(http)));
    connector.setIdleTimeout(IDLE_MILLIS);
    connector.setAcceptedSendBufferSize(SEND_BUFFER_BYTES);
    connector.setHost(parts.settings().address());
    connector.open(socket);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MOST_CONNECTIONS, server));

    Broadcast broadcast = new Broadcast(parts);
    server.setHandler(new Door(parts, broadcast));
    server.start();
    broadcast.start();
    return () -> {
      broadcast.close();
      server.stop();
    };
  }

  private static SslContextFactory.Server ssl(SSLContext context) {
    SslContextFactory.Server factory = new SslContextFactory.Server();
    factory.setSslContext(context);
    return factory;
  }
}
