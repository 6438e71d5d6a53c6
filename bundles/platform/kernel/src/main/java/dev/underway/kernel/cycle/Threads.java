package dev.underway.kernel.cycle;

/** Makes the kernel's threads. */
final class Threads {
  private Threads() {}

  /** Starts a daemon that inherits nothing which could keep a plugin's class loader alive. */
  static Thread start(String name, Runnable work) {
    Thread thread = create(name, work);
    thread.start();
    return thread;
  }

  static Thread create(String name, Runnable work) {
    Thread thread = new Thread(null, work, "underway-" + name, 0, false);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread to end, for at most some seconds, and says whether it has. */
  static boolean await(Thread thread, double seconds) {
    try {
      thread.join(Math.max(1, (long) (seconds * 1000)));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
