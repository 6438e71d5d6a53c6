package dev.underway.drivers.nmea;

import java.util.Comparator;

/** How a position was found, with the number that GGA gives it. */
enum Quality {
  NONE(0),
  /** Dead reckoning, typed in or simulated: a position, but not from satellites. */
  MADE_UP(6),
  PLAIN(1),
  PRECISE_CODE(3),
  DIFFERENTIAL(2),
  RTK_FLOAT(5),
  RTK_FIXED(4);

  final int code;

  Quality(int code) {
    this.code = code;
  }

  boolean isFix() {
    return this != NONE && this != MADE_UP;
  }

  static Quality ofGga(int code) {
    return switch (code) {
      case 1 -> PLAIN;
      case 2, 9 -> DIFFERENTIAL;
      case 3 -> PRECISE_CODE;
      case 4 -> RTK_FIXED;
      case 5 -> RTK_FLOAT;
      case 6, 7, 8 -> MADE_UP;
      default -> NONE;
    };
  }

  static Quality ofAshtech(int mode) {
    return switch (mode) {
      case 0 -> PLAIN;
      case 1, 9 -> DIFFERENTIAL;
      case 2 -> RTK_FLOAT;
      case 3 -> RTK_FIXED;
      default -> NONE;
    };
  }

  /** From a mode indicator. GNS has a letter for each constellation, and the best counts. */
  static Quality ofMode(String letters) {
    return letters.chars().mapToObj(Quality::ofLetter).max(Comparator.naturalOrder()).orElse(NONE);
  }

  private static Quality ofLetter(int letter) {
    return switch (letter) {
      case 'A' -> PLAIN;
      case 'D' -> DIFFERENTIAL;
      case 'P' -> PRECISE_CODE;
      case 'R' -> RTK_FIXED;
      case 'F' -> RTK_FLOAT;
      case 'E', 'M', 'S' -> MADE_UP;
      default -> NONE;
    };
  }
}
