package dev.underway.protocols.followme;

import dev.underway.api.RefusedException;
import java.io.Closeable;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to TCP clients over sockets that never block, so it needs no thread. */
final class TcpOutlet implements Outlet {
  private static final Logger LOG = LoggerFactory.getLogger(TcpOutlet.class);
  private static final int MOST_CLIENTS = 16;

  private final ServerSocketChannel listener;
  private final List<SocketChannel> clients = new ArrayList<>();

  private TcpOutlet(ServerSocketChannel listener) {
    this.listener = listener;
  }

  static TcpOutlet listen(InetSocketAddress address) {
    String refusal = "cannot listen on " + address.getHostString() + ":" + address.getPort();
    if (address.isUnresolved()) {
      throw new RefusedException(refusal + ": followme.address is no address of this machine");
    }
    ServerSocketChannel listener = null;
    try {
      boolean v4 = address.getAddress() instanceof Inet4Address;
      listener =
          ServerSocketChannel.open(v4 ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
      listener.bind(address).configureBlocking(false);
      return new TcpOutlet(listener);
    } catch (IOException | UnsupportedOperationException e) {
      Optional.ofNullable(listener).ifPresent(TcpOutlet::closeQuietly);
      throw new RefusedException(refusal + ": " + e.getMessage(), e);
    }
  }

  int port() {
    return listener.socket().getLocalPort();
  }

  @Override
  public synchronized void send(byte[] frames) {
    accept();
    clients.removeIf(client -> !write(client, frames));
  }

  @Override
  public synchronized void close() {
    clients.forEach(TcpOutlet::closeQuietly);
    closeQuietly(listener);
  }

  private void accept() {
    SocketChannel client = null;
    try {
      client = listener.accept();
      if (client != null && clients.size() < MOST_CLIENTS) {
        client.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
        clients.add(client);
      } else if (client != null) {
        throw new IOException("there are " + MOST_CLIENTS + " already");
      }
    } catch (IOException e) {
      LOG.info("A followme client is turned away: {}", e.getMessage());
      Optional.ofNullable(client).ifPresent(TcpOutlet::closeQuietly);
    }
  }

  private static boolean write(SocketChannel client, byte[] frames) {
    try {
      if (client.write(ByteBuffer.wrap(frames)) < frames.length) {
        throw new IOException("it does not read");
      }
      return true;
    } catch (IOException e) {
      LOG.info("A followme client is dropped: {}", e.getMessage());
      closeQuietly(client);
      return false;
    }
  }

  private static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      LOG.debug("Could not close {}", resource, e);
    }
  }
}
