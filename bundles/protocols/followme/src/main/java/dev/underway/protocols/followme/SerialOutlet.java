package dev.underway.protocols.followme;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes to a serial port on a thread of its own, and reopens a port that is lost. */
final class SerialOutlet implements Outlet {
  private static final Logger LOG = LoggerFactory.getLogger(SerialOutlet.class);

  /** A line that is so many cycles behind misses packets, which their numbers then show. */
  private static final int BACKLOG = 64;

  private static final long RETRY_MILLIS = 500;

  private final Transport transport;
  private final String port;
  private final int baud;
  private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(BACKLOG);
  private final Thread thread = new Thread(this::run, "underway-followme");
  private volatile Transport.Connection connection;
  private volatile boolean closed;

  private SerialOutlet(Transport transport, String port, int baud) throws IOException {
    this.transport = transport;
    this.port = port;
    this.baud = baud;
    connection = transport.open(port, baud);
  }

  static SerialOutlet open(Transport transport, String port, int baud) {
    transport.check(port);
    try {
      SerialOutlet outlet = new SerialOutlet(transport, port, baud);
      outlet.thread.setDaemon(true);
      outlet.thread.start();
      return outlet;
    } catch (IOException e) {
      throw new RefusedException("cannot open " + port + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void send(byte[] frames) {
    if (frames.length > 0 && !waiting.offer(frames)) {
      LOG.debug("{} is too slow for the packets", port);
    }
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    connection.close();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!closed) {
        try {
          connection.write(waiting.take());
        } catch (IOException lost) {
          reopen(lost);
        }
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    } finally {
      connection.close();
    }
  }

  private void reopen(IOException lost) throws InterruptedException {
    connection.close();
    if (!closed) {
      LOG.warn("The followme gateway has lost {}: {}", port, lost.getMessage());
    }
    while (!closed) {
      try {
        connection = transport.open(port, baud);
        return;
      } catch (IOException absent) {
        Thread.sleep(RETRY_MILLIS);
        waiting.clear();
      }
    }
  }
}
