package dev.underway.protocols.mcc;

/** The system errors. The paper defines no codes. */
enum Alarm {
  /** The client sent a header that is no command's. The connection ends. */
  BAD_HEADER(1),
  /** There is no room for this client. The connection ends. */
  TOO_MANY_CLIENTS(2),
  EMERGENCY_STOP(3),
  LOW_BATTERY(4),
  /** A device is offline or has failed. */
  DEVICE_LOST(5),
  /** The guard keeps the vehicle from driving in auto. */
  RESTRAINED(6),
  /** The behavior has found no way. */
  NO_WAY(7),
  PLUGIN_FAULT(8),
  /** The guard has ended auto until a person has looked, as when the vehicle is stuck. */
  FAILSAFE(9);

  final int code;

  Alarm(int code) {
    this.code = code;
  }
}
