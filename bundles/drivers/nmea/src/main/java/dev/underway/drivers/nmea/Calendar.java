package dev.underway.drivers.nmea;

import java.time.LocalDate;
import java.util.Locale;
import java.util.OptionalLong;

/** Dates the times of day, which most sentences give alone. */
final class Calendar {
  static final int DAY_MILLIS = 86_400_000;

  /** Sentences come a little out of order, so time may go back this far within one date. */
  private static final int MOST_BACKWARDS_MILLIS = 3_600_000;

  private static final int AROUND_MIDNIGHT_MILLIS = 2000;

  /** The latest known instant, in ms since 1970. */
  private OptionalLong known = OptionalLong.empty();

  void learn(Report.Day day) {
    long stated = day.date().toEpochDay() * DAY_MILLIS + day.time();
    known = OptionalLong.of(isSlip(stated, day.time()) ? instant(day.time()) : stated);
  }

  /** ISO 8601, or the time alone until a date is known. */
  String format(int time) {
    if (time == Report.NO_TIME) {
      return "";
    }
    if (known.isEmpty()) {
      int rounded = time < DAY_MILLIS ? Math.min(time + 5, DAY_MILLIS - 1) : time;
      return clock(rounded).substring(0, "HH:MM:SS.ss".length());
    }
    long instant = instant(time);
    known = OptionalLong.of(instant);
    return LocalDate.ofEpochDay((instant - time) / DAY_MILLIS) + "T" + clock(time) + "Z";
  }

  /** Some receivers turn the date a sentence before or after the time. */
  private boolean isSlip(long stated, int time) {
    boolean nearMidnight = Math.min(time, DAY_MILLIS - time) <= AROUND_MIDNIGHT_MILLIS;
    return nearMidnight
        && known.isPresent()
        && Math.abs(Math.abs(stated - known.getAsLong()) - DAY_MILLIS) <= AROUND_MIDNIGHT_MILLIS;
  }

  private long instant(int time) {
    long earliest = known.getAsLong() - MOST_BACKWARDS_MILLIS;
    return earliest + Math.floorMod(time - earliest, DAY_MILLIS);
  }

  /** As {@code HH:MM:SS.sss}. A leap second is second 60. */
  static String clock(int time) {
    int minutes = Math.min(time, DAY_MILLIS - 1) / 60_000;
    int millis = time - minutes * 60_000;
    return String.format(
        Locale.ROOT,
        "%02d:%02d:%02d.%03d",
        minutes / 60,
        minutes % 60,
        millis / 1000,
        millis % 1000);
  }
}
