package dev.underway.routes;

import dev.underway.files.Column;
import dev.underway.files.Table;
import dev.underway.files.TextFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Latitudes and longitudes as maps show them: {@code 40.07 N}, or {@code 105°13'48.2"W}. */
final class Degrees {
  private static final String NUMBER = "(\\d{1,3}(?:[.,]\\d{1,20})?)";
  private static final Pattern ANGLE =
      Pattern.compile(
          "([-NSEW]?) ?#(?: ?[°º](?: ?# ?['′’](?: ?# ?(?:[\"″”]|''))?)?)? ?([NSEW]?)"
              .replace("#", NUMBER));
  private static final int SIXTY = 60;

  private Degrees() {}

  /**
   * A cell's value in decimal degrees.
   *
   * @param hemispheres the letter of the positive one, then of the negative one
   */
  static double read(Table table, Column column, String hemispheres) {
    String cell = table.text(column);
    if (cell.chars().allMatch(letter -> letter >= '+' && letter <= '9')) {
      return table.number(column);
    }
    Matcher parts = ANGLE.matcher(cell);
    if (!parts.matches()) {
      return table.number(column);
    }
    String side = parts.group(1) + parts.group(5);
    double minutes = value(parts.group(3));
    double seconds = value(parts.group(4));
    boolean fits = side.equals("-") || (side.length() < 2 && hemispheres.contains(side));
    if (!fits || minutes >= SIXTY || seconds >= SIXTY) {
      throw table.refusal(
          "%s cannot be %s; check the column, or give decimal degrees"
              .formatted(column.name(), TextFile.quote(cell)));
    }
    double degrees = value(parts.group(2)) + (minutes + seconds / SIXTY) / SIXTY;
    return side.equals("-") || side.equals(hemispheres.substring(1)) ? -degrees : degrees;
  }

  private static double value(@Nullable String number) {
    return number == null ? 0 : Double.parseDouble(number.replace(',', '.'));
  }
}
