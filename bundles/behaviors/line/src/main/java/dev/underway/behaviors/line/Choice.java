package dev.underway.behaviors.line;

import dev.underway.behaviors.line.LinePlugin.Crossing;
import dev.underway.behaviors.line.LinePlugin.Side;

/** What to do next. The numbers are the rows of table 6 in the Plymouth rover's report. */
enum Choice {
  KEEP_ON,
  VEER_LEFT,
  VEER_RIGHT,
  /** Bring the axle over the place, and turn on the spot until the line is back. */
  TURN_LEFT,
  TURN_RIGHT,
  STOP;

  /**
   * The decision table.
   *
   * @param before the last sight of the line that differed from {@code now}
   * @param preferred the way to take where left and right are equally good
   */
  static Choice of(Sight now, Sight before, Crossing crossing, Side preferred) {
    Choice turn = preferred == Side.LEFT ? TURN_LEFT : TURN_RIGHT;
    return switch (now) {
      case LEFT -> VEER_LEFT; // 1
      case RIGHT -> VEER_RIGHT;
      case CENTRED -> KEEP_ON; // 2
      case FORK -> preferred == Side.LEFT ? VEER_LEFT : VEER_RIGHT; // the table lacks it
      case ACROSS ->
          switch (crossing) {
            case ALIGNED -> before == Sight.CENTRED ? KEEP_ON : turn; // 3a and 3b
            case STRAIGHT -> KEEP_ON;
            case LEFT -> TURN_LEFT;
            case RIGHT -> TURN_RIGHT;
            case STOP -> STOP;
          };
      case NOTHING ->
          switch (before) {
            case LEFT -> TURN_LEFT; // 4a
            case RIGHT -> TURN_RIGHT;
            case CENTRED, NOTHING -> STOP; // 4b
            case ACROSS, FORK -> turn; // 4c
          };
    };
  }
}
