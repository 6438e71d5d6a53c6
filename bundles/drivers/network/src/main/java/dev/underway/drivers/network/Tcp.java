package dev.underway.drivers.network;

import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A TCP connection that sends at once, and buffers little. */
record Tcp(Socket socket) implements Transport.Connection {
  private static final int CONNECT_MILLIS = 2000;

  /** What lies in the system's buffer cannot be replaced by a newer command. */
  private static final int SEND_BUFFER_BYTES = 2048;

  /** The time that a last command gets to arrive. */
  private static final int SETTLE_MILLIS = 100;

  static Tcp connect(InetSocketAddress address) throws IOException {
    Tcp tcp = new Tcp(new Socket());
    try {
      tcp.socket.setTcpNoDelay(true);
      tcp.socket.setKeepAlive(true);
      tcp.socket.setSendBufferSize(SEND_BUFFER_BYTES);
      // Closing resets, so that commands stuck behind a broken link never arrive later.
      tcp.socket.setSoLinger(true, 0);
      tcp.socket.connect(address, CONNECT_MILLIS);
      return tcp;
    } catch (IOException e) {
      tcp.close();
      throw e;
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = socket.getInputStream().read(buffer);
    if (count < 0) {
      throw new IOException("the other end closed the connection");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public void close() {
    try (socket) {
      socket.shutdownOutput();
      Thread.sleep(SETTLE_MILLIS);
    } catch (IOException alreadyBroken) {
      // It is closed all the same.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
