package dev.underway.tools.console.server;

import dev.underway.api.RefusedException;
import dev.underway.tools.console.access.Links;
import dev.underway.tools.console.live.Services;
import dev.underway.tools.console.live.Watches;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.osgi.framework.BundleContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An open console. It listens at once, and starts Jetty behind the port. On a small computer that
 * takes longer than the kernel allows a plugin, so the rest is done in the background.
 */
public final class Console implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Console.class);

  /** The wait for Jetty, which would otherwise load its classes during the first cycles. */
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final Settings settings;
  private final Watches watches;
  private final ServerSocketChannel socket;
  private final CompletableFuture<AutoCloseable> server;

  /**
   * Opens it, and prints its link.
   *
   * @param attendance is told how many clients there are
   * @throws RefusedException if it cannot listen, or a file of its own is damaged
   */
  public Console(
      Settings settings, Services services, BundleContext framework, IntConsumer attendance) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    this.settings = settings;
    InetAddress address = resolve(settings.address());
    List<InetAddress> reachable = reachable(address);
    Links links = new Links(services.data());
    String token = links.launchers().token();
    Optional<Tls> tls =
        settings.tls()
            ? Optional.of(Tls.of(settings, services.data(), reachable))
            : Optional.empty();
    socket = listen(new InetSocketAddress(address, Math.max(0, settings.port())));
    watches = new Watches(services);
    lookForVehicles();
    Parts parts = new Parts(settings, services, watches, links, attendance);
    server =
        CompletableFuture.supplyAsync(
            () -> start(framework, parts, tls),
            work -> thread("underway-console-start", work).start());
    server
        .copy()
        .completeOnTimeout(socket, deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
        .join();
    announce(reachable, token, tls);
    if (tls.isEmpty() && !address.isLoopbackAddress()) {
      LOG.warn(
          "anyone who listens in on this network can take over a console's link; see console.tls");
    }
  }

  /** What the server is built from. */
  record Parts(
      Settings settings, Services services, Watches watches, Links links, IntConsumer attendance) {}

  public Settings settings() {
    return settings;
  }

  /** Starts the trail and the events of any vehicle that has just come. */
  public void lookForVehicles() {
    var unused = watches.all();
  }

  /** Returns once the port is free. */
  @Override
  public void close() {
    end(server.join());
    end(socket);
    watches.close();
  }

  static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  private AutoCloseable start(BundleContext framework, Parts parts, Optional<Tls> tls) {
    try {
      Jetty.install(framework);
      return WebServer.start(socket, tls.map(Tls::context), parts);
    } catch (Exception | LinkageError e) {
      LOG.error("the console cannot start: {}", e.toString(), e);
      end(socket);
      return socket;
    }
  }

  /** On the terminal, and never in the log, which gets passed around. */
  private void announce(List<InetAddress> addresses, String token, Optional<Tls> tls) {
    for (InetAddress address : addresses) {
      String host = address.getHostAddress();
      System.err.println(
          "Console: %s://%s:%s/#token=%s"
              .formatted(
                  tls.isPresent() ? "https" : "http",
                  host.contains(":") ? "[" + host + "]" : host,
                  socket.socket().getLocalPort(),
                  token));
    }
    tls.ifPresent(it -> System.err.println("Its certificate's SHA-256: " + it.fingerprint()));
  }

  private static InetAddress resolve(String address) {
    try {
      return InetAddress.getByName(address);
    } catch (UnknownHostException e) {
      throw new RefusedException("cannot listen on " + address + ": no such address", e);
    }
  }

  /** For every network, this machine's IPv4 addresses. */
  private static List<InetAddress> reachable(InetAddress address) {
    try {
      return address.isAnyLocalAddress()
          ? NetworkInterface.networkInterfaces()
              .flatMap(NetworkInterface::inetAddresses)
              .filter(Inet4Address.class::isInstance)
              .toList()
          : List.of(address);
    } catch (SocketException noNetwork) {
      return List.of(InetAddress.getLoopbackAddress());
    }
  }

  private static ServerSocketChannel listen(InetSocketAddress address) {
    ServerSocketChannel socket = null;
    try {
      socket = ServerSocketChannel.open();
      return socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address);
    } catch (IOException e) {
      Optional.ofNullable(socket).ifPresent(Console::end);
      throw new RefusedException(
          "cannot listen on %s:%s: %s"
              .formatted(address.getHostString(), address.getPort(), e.getMessage()),
          e);
    }
  }

  private static void end(AutoCloseable part) {
    try {
      part.close();
    } catch (Exception e) {
      LOG.warn("the console did not stop cleanly: {}", e.toString());
    }
  }
}
