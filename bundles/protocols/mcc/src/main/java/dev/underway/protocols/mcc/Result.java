package dev.underway.protocols.mcc;

/** The last byte of a reply. The paper defines no codes. */
enum Result {
  OK(0),
  UNKNOWN_COMMAND(1),
  BAD_VALUE(2),
  /** A status that the paper names but gives no fields. */
  UNSUPPORTED(3),
  /** The site does not say where on earth it lies. */
  NO_ORIGIN(4),
  /** Too far from the site, outside its fence or inside a keep-out zone. */
  OUT_OF_BOUNDS(5),
  TOO_MANY_WAYPOINTS(6),
  /** A route that repeats has no end to add to. */
  LOOPING(7),
  EMERGENCY_STOP(8),
  /** The vehicle said no for another reason, which is logged. */
  REFUSED(9);

  final int code;

  Result(int code) {
    this.code = code;
  }
}
