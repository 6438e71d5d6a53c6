package dev.underway.drivers.serial;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a driver does with its device's messages. Calls come one at a time from the port's threads,
 * never from the cycle's, and must not block. Times are in s on the vehicle's clock.
 */
@ConsumerType
@FunctionalInterface
public interface Handler<M> {
  /** Takes a message whose last byte came at {@code arrival}. */
  void receive(M message, double arrival);

  /**
   * The port is open, anew or again, and the set-up string is on its way. Forget what was known of
   * the device, and greet it. It may be called before {@link Serial#open} returns.
   */
  default void connected(Link link) {}

  /** Called about every 10 ms while the port is open: for polling, and for timeouts. */
  default void tick(Link link, double now) {}

  /** How the device is, given that it answers. Asked after each read and each tick. */
  default Health health() {
    return Health.ONLINE;
  }

  /** Passes on the link's health. A driver with two links merges theirs here. */
  default void report(Health health, DriverContext context) {
    context.report(health);
  }

  /**
   * Whether a message is for this device. On a shared port every device sees all messages, and
   * those of others must not count as its own signs of life.
   */
  default boolean accepts(M message) {
    return true;
  }
}
