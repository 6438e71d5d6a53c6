package dev.underway.tools.cli.jobs;

/** A service whose job may be ended early, as by Ctrl-C. */
public interface Interruptible {
  /** Asks the job under way to brake, write its results and return. Any thread may call it. */
  void interrupt();
}
