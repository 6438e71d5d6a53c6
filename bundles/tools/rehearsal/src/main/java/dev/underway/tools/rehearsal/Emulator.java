package dev.underway.tools.rehearsal;

/** A device as seen on its wire. */
interface Emulator {
  /** Takes what the host has sent by a time in s, and gives what the device has sent by then. */
  byte[] exchange(double time, byte[] received);
}
