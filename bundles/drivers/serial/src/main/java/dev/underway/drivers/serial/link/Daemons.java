package dev.underway.drivers.serial.link;

import java.security.PrivilegedAction;

/** The threads of ports, none of which keeps the process alive. */
final class Daemons {
  private static final long PATIENCE_MILLIS = 1000;

  private Daemons() {}

  /**
   * A port outlives the driver that opened it, so its threads inherit nothing that would pin that
   * driver's classes. On Java 17 that includes the protection domains of the caller's stack.
   */
  @SuppressWarnings("removal")
  static Thread start(String name, Runnable work) {
    PrivilegedAction<Thread> detached = () -> new Thread(null, work, "serial " + name, 0, false);
    Thread thread = java.security.AccessController.doPrivileged(detached);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    thread.start();
    return thread;
  }

  /** Waits for a thread to end, but not for one that is stuck. */
  static void await(Thread thread) {
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
