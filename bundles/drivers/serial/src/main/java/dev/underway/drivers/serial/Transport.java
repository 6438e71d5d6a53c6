package dev.underway.drivers.serial;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A service that provides one kind of port. It may come and go while devices use it. */
@ConsumerType
public interface Transport {
  /** Whether a {@link PortSettings#port} is of this kind. */
  boolean serves(String port);

  /**
   * Checks the form of a port that it serves, without I/O.
   *
   * @throws RefusedException if it could never be opened
   */
  default void check(String port) {}

  /**
   * Opens a port, leaving out what arrived before. It may take a few seconds.
   *
   * @throws IOException with a message that a user can act on
   */
  Connection open(String port, int baud) throws IOException;

  default List<PortInfo> ports() {
    return List.of();
  }

  /** An open port. One thread reads, another writes, and a third closes it, which ends both. */
  @ConsumerType
  interface Connection {
    /**
     * Returns as soon as any bytes have come, or with zero after a while.
     *
     * @throws IOException if the device is gone
     */
    int read(byte[] buffer) throws IOException;

    /** Returns once the bytes have left, as far as that can be known. */
    void write(byte[] bytes) throws IOException;

    void close();
  }
}
