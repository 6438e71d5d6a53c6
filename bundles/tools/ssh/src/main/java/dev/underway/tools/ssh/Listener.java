package dev.underway.tools.ssh;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Protocol;
import dev.underway.keys.SigningKey;
import dev.underway.tools.shell.remote.RemoteShell;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.AsynchronousChannelGroup;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.UnresolvedAddressException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Listens at once, and starts the server behind the port in the background. Loading its ciphers
 * takes seconds on a small computer; the vehicle does not wait for that, and an early client does.
 */
final class Listener implements Protocol {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);

  final ExecutorService threads =
      Executors.newCachedThreadPool(work -> Job.thread("underway-ssh", work));
  final AsynchronousChannelGroup group;
  final AsynchronousServerSocketChannel socket;
  private final CompletableFuture<Closeable> server = new CompletableFuture<>();

  private Listener() throws IOException {
    group = AsynchronousChannelGroup.withThreadPool(threads);
    socket = AsynchronousServerSocketChannel.open(group);
  }

  static Listener open(String address, int port, Path data, RemoteShell shell) {
    if (address.isBlank()) {
      throw new RefusedException("ssh.address is empty; 0.0.0.0 means every network");
    }
    try {
      Path hostKey = data.resolve("host-key");
      LOG.info("The SSH host key is {}", SigningKey.at(hostKey).publicKey().fingerprint());
      Listener listener = new Listener();
      listener.bind(new InetSocketAddress(address, port));
      Job.thread("underway-ssh-start", () -> listener.serve(hostKey, data, shell)).start();
      return listener;
    } catch (IOException | UnresolvedAddressException e) {
      String reason = Objects.requireNonNullElse(e.getMessage(), "no such address");
      throw new RefusedException("cannot listen on %s:%d: %s".formatted(address, port, reason), e);
    }
  }

  @Override
  public void close() {
    end(socket);
    var unused =
        server.thenAccept(
            started -> {
              end(started);
              end(group::shutdownNow);
            });
  }

  private void bind(InetSocketAddress address) throws IOException {
    try {
      socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(address);
    } catch (IOException | UnresolvedAddressException e) {
      group.shutdownNow();
      throw e;
    }
  }

  private void serve(Path hostKey, Path data, RemoteShell shell) {
    try {
      server.complete(Server.start(this, hostKey, data, shell));
    } catch (IOException | RuntimeException e) {
      if (socket.isOpen()) {
        LOG.error("SSH cannot start: {}", e.getMessage(), e);
      }
      server.complete(socket);
      close();
    }
  }

  private static void end(Closeable part) {
    try {
      part.close();
    } catch (IOException e) {
      LOG.warn("SSH did not stop cleanly: {}", e.getMessage());
    }
  }
}
