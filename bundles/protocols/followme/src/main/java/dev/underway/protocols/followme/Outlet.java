package dev.underway.protocols.followme;

/** The way to the PC. */
interface Outlet {
  /** Passes on whole frames, or none. It never waits for the PC. */
  void send(byte[] frames);

  /** Returns once the port is free again. */
  void close();
}
