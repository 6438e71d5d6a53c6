package dev.underway.drivers.jserialcomm;

import com.fazecast.jSerialComm.SerialPort;
import dev.underway.drivers.serial.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A serial port at 8 data bits, no parity and one stop bit, with no flow control. */
final class OpenPort implements Transport.Connection {
  private static final int READ_TIMEOUT_MILLIS = 100;
  private static final long POLL_NANOS = 10_000_000;

  /** Closing discards what an adapter or a pty has not passed on yet, such as a stop command. */
  private static final long SETTLE_NANOS = 100_000_000;

  private static final long SHUTDOWN_PATIENCE_NANOS = 5_000_000_000L;
  private static final int BACKLOG_BYTES = 1024;
  private static final int MOST_BACKLOG_ROUNDS = 50;
  private static final AtomicInteger OPEN = new AtomicInteger();

  static {
    // On Ctrl-C jSerialComm disables all ports, but only after its hooks. Motors stop meanwhile.
    SerialPort.addShutdownHook(new Thread(OpenPort::awaitAllClosed, "serial shutdown"));
  }

  private final Path named;
  private final Path device;
  private final SerialPort port;
  private volatile long lastWrite = System.nanoTime() - SETTLE_NANOS;

  private OpenPort(Path named, Path device, SerialPort port) {
    this.named = named;
    this.device = device;
    this.port = port;
  }

  /** Opens {@code device}, to which the path {@code named} leads. */
  static OpenPort open(Path named, Path device, int baud) throws IOException {
    SerialPort port = SerialPort.getCommPort(device.toString());
    port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
    // A blocking write keeps commands out of the system's buffer, where they could not be replaced.
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        READ_TIMEOUT_MILLIS,
        0);
    if (!port.openPort(0)) {
      throw new IOException(explain(port.getLastErrorCode(), baud));
    }
    OPEN.incrementAndGet();
    dropBacklog(port);
    return new OpenPort(named, device, port);
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0 || (count == 0 && hasMoved())) {
      throw new IOException("it was unplugged");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    int count = port.writeBytes(bytes, bytes.length);
    lastWrite = System.nanoTime();
    if (count != bytes.length) {
      throw new IOException("it was unplugged");
    }
  }

  @Override
  public void close() {
    long settled = lastWrite + SETTLE_NANOS;
    while (System.nanoTime() - settled < 0) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    port.closePort();
    OPEN.decrementAndGet();
  }

  private boolean hasMoved() {
    try {
      return !named.toRealPath().equals(device);
    } catch (IOException gone) {
      return true;
    }
  }

  /** Old readings would be stamped as new. Behind a pty they come in several buffers' worth. */
  private static void dropBacklog(SerialPort port) {
    for (int round = 0; round < MOST_BACKLOG_ROUNDS; round++) {
      LockSupport.parkNanos(POLL_NANOS);
      int waiting = port.bytesAvailable();
      port.flushIOBuffers();
      if (waiting < BACKLOG_BYTES) {
        return;
      }
    }
  }

  private static String explain(int errno, int baud) {
    return switch (errno) {
      case 1, 13 -> "permission denied";
      // jSerialComm says 2 of a port that this process has open.
      case 2, 11, 16, 35 -> "another program or device is using it";
      case 22 -> "it does not take a baud of " + baud;
      case 25 -> "it is not a serial port";
      default -> "it does not open (system error " + errno + ")";
    };
  }

  private static void awaitAllClosed() {
    long start = System.nanoTime();
    while (OPEN.get() > 0 && System.nanoTime() - start < SHUTDOWN_PATIENCE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }
}
