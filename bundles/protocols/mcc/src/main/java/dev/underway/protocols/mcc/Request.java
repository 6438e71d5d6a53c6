package dev.underway.protocols.mcc;

/**
 * A command message as it was sent, with its values unchecked.
 *
 * @param header the client's own number for it, which the reply repeats
 * @param type the command's number
 */
record Request(int header, int type, Body body) {
  /** What is asked. */
  sealed interface Body {}

  /** The period is in units of 10 ms. */
  record Subscribe(int sensor, int period) implements Body {}

  record Cancel(int sensor) implements Body {}

  record SetMode(int mode) implements Body {}

  record GetMode() implements Body {}

  record Abort() implements Body {}

  /** In m/s and rad/s. */
  record SetDifferential(float speed, float turnRate) implements Body {}

  /** In degrees. */
  record AddWaypoint(double latitude, double longitude) implements Body {}

  record ClearWaypoints() implements Body {}

  /** Counted from 1, both included. Zero leaves that end open. */
  record GetWaypoints(int from, int to) implements Body {}

  /** A type that the protocol lacks. Its length is unknown, so nothing after it can be read. */
  record Unknown() implements Body {}

  /** A header that only the vehicle may send. Nothing after it can be read either. */
  record NoCommand() implements Body {}
}
