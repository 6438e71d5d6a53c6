package dev.underway.drivers.serial.link;

/** The threads of ports, none of which keeps the process alive. */
final class Daemons {
  private static final long PATIENCE_MILLIS = 1000;

  private Daemons() {}

  static Thread start(String name, Runnable work) {
    Thread thread = new Thread(null, work, "serial " + name, 0, false);
    thread.setDaemon(true);
    // A port outlives the driver that opened it, and must not pin that driver's classes.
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
