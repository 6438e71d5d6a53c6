package dev.underway.api.plugin;

import dev.underway.api.RefusedException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Connects one vehicle to the outside, on threads of its own. A protocol runs only once a user has
 * set one of its parameters, such as its port.
 */
@ConsumerType
@FunctionalInterface
public interface Protocol {
  /** Ends its connections and its threads. It is called once, off the control path. */
  void close();

  /** The service that makes protocols. */
  @ConsumerType
  interface Plugin extends Described {
    /**
     * Returns once it is listening. A change of parameters closes the protocol and makes a new one.
     *
     * @throws RefusedException if it cannot start, as when its port is taken
     */
    Protocol create(ProtocolContext context);
  }
}
