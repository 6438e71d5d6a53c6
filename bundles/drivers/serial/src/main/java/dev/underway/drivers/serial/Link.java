package dev.underway.drivers.serial;

import dev.underway.api.plugin.Driver;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A driver's end of a port. Any thread may use it, and only closing waits. What is sent while the
 * port is not open is dropped, so a device that comes back never gets an old command.
 *
 * <p>A driver that only listens can return its link as the {@link Driver}.
 */
@ProviderType
public interface Link extends Driver {
  /** Sends a command. If the last one has not been written yet, this one takes its place. */
  default void send(byte[] command) {
    send("", command);
  }

  /** Sends a command that replaces only one of the same topic, such as "speed" or "steering". */
  void send(String topic, byte[] command);

  /**
   * Sends bytes that replace nothing, in order and after any waiting commands.
   *
   * @return false if they were dropped, because the port is not open or is far behind
   */
  boolean append(byte[] bytes);

  /**
   * Drops what is waiting, writes these bytes as the last, and gives up the port. It waits until
   * they are written, for half a second at most. This is where motors are stopped.
   */
  void close(byte[] last);

  @Override
  default void close() {
    close(new byte[0]);
  }
}
