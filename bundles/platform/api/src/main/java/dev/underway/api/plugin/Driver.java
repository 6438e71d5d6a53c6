package dev.underway.api.plugin;

import dev.underway.api.RefusedException;
import dev.underway.api.vehicle.Command;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Runs one device. A driver does its I/O on threads of its own: the cycle calls {@link #poll},
 * {@link #act} and {@link #relay}, and none may block. One that throws or hangs there is closed and
 * made again.
 */
@ConsumerType
public interface Driver {
  /** Called before each cycle's inputs are frozen, for a driver with no thread of its own. */
  default void poll(double time) {}

  /** Takes each cycle's command, after the guard and in the vehicle's own terms. */
  default void act(Command command) {}

  /** Called after every driver has acted, for one that passes something on, as a radio does. */
  default void relay(Bulletin bulletin) {}

  /** Stops what the device moves, and frees it. It is called once, off the control path. */
  default void close() {}

  /**
   * Called in place of {@link #close} when another instance is about to take the device. A driver
   * whose motor has a timeout of its own leaves it running, so that there is no jolt.
   */
  default void handOver() {
    close();
  }

  /** The service that makes drivers. */
  @ConsumerType
  interface Plugin extends Described {
    /**
     * Returns at once, and connects in the background. A change of parameters closes the driver and
     * makes a new one.
     *
     * @throws RefusedException if the device's settings cannot work
     */
    Driver create(DriverContext context);
  }
}
