package dev.underway.drivers.dwm1001;

import dev.underway.drivers.serial.Codec;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The distance to one anchor, and where that anchor says it is. All are in m.
 *
 * @param anchor its id, as four hexadecimal digits in upper case
 */
record Range(String anchor, double x, double y, double z, double distance) {
  private static final int LONGEST_LINE = 4096;
  private static final String ID = "(\\p{XDigit}{4})";
  private static final String PLACE = "(-?\\d{1,6}\\.\\d{1,3})";

  /** Where a line was cut, the start of the next must not pass for the last digits. */
  private static final String DISTANCE = "(\\d{1,4}\\.\\d{2,3})(?=[ ,]|DIST|$)";

  private static final List<Pattern> FORMATS =
      List.of(
          Pattern.compile(String.join(",", "AN\\d{1,2}", ID, PLACE, PLACE, PLACE, DISTANCE)),
          Pattern.compile(ID + "\\[" + String.join(",", PLACE, PLACE, PLACE) + "]=" + DISTANCE));

  /** Reads both {@code lec} and {@code les}, range by range, since lines can run together. */
  static Codec<Range> codec() {
    return Codec.lines(LONGEST_LINE).flatMap(Range::allIn);
  }

  private static List<Range> allIn(String line) {
    return FORMATS.stream().flatMap(it -> it.matcher(line).results()).map(Range::of).toList();
  }

  private static Range of(MatchResult match) {
    return new Range(
        match.group(1).toUpperCase(Locale.ROOT),
        Double.parseDouble(match.group(2)),
        Double.parseDouble(match.group(3)),
        Double.parseDouble(match.group(4)),
        Double.parseDouble(match.group(5)));
  }
}
