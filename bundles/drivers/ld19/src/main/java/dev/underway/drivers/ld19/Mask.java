package dev.underway.drivers.ld19;

import dev.underway.api.RefusedException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The directions in which a scanner sees only its own vehicle. */
record Mask(List<Sector> sectors) {
  private static final String ANGLE = "\\s*([-+]?\\d{1,3}(?:\\.\\d+)?)\\s*";
  private static final Pattern SECTOR = Pattern.compile(ANGLE + ":" + ANGLE);

  /** In degrees, anticlockwise. */
  record Sector(double from, double width) {}

  /** Reads a user's list, such as {@code 40:50, 170:-170}. */
  static Mask of(String text) {
    return new Mask(
        text.isBlank() ? List.of() : Stream.of(text.split(",", -1)).map(Mask::sector).toList());
  }

  boolean hides(double degrees) {
    return sectors.stream().anyMatch(it -> wrap(degrees - it.from()) <= it.width());
  }

  private static Sector sector(String text) {
    Matcher parts = SECTOR.matcher(text);
    if (!parts.matches()) {
      throw new RefusedException(
          "mask must be like '40:50, 170:-170', in degrees; not '" + text.strip() + "'");
    }
    double from = Double.parseDouble(parts.group(1));
    double width = wrap(Double.parseDouble(parts.group(2)) - from);
    // Ends in the wrong order would blind it to nearly everything.
    if (width == 0 || width > 180) {
      throw new RefusedException(
          "the sector "
              + text.strip()
              + " of mask must run anticlockwise, for at most 180 degrees");
    }
    return new Sector(from, width);
  }

  private static double wrap(double degrees) {
    return (degrees % 360 + 360) % 360;
  }
}
