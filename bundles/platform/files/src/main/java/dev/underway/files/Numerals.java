package dev.underway.files;

import dev.underway.api.RefusedException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one table's numbers, and learns from them whether its decimal mark is a point or a comma.
 */
final class Numerals {
  private static final int LONGEST = 400;
  private static final String EXPONENT = "(?:[eE][+-]?\\d+)?";
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d+(?:\\.\\d*)?|,\\d+|\\d+,\\d+|\\.\\d+)" + EXPONENT);
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

  private final Separator separator;
  private boolean decimalPoints;
  private boolean decimalCommas;
  private boolean groupingPoints;
  private boolean groupingCommas;

  Numerals(Separator separator) {
    this.separator = separator;
  }

  static boolean isNumber(String cell) {
    String text = normalised(cell);
    return text.length() <= LONGEST
        && (PLAIN.matcher(text).matches() || GROUPED.matcher(text).matches());
  }

  /** Notes what a cell shows about the table's marks. */
  void learn(String cell) {
    String text = normalised(cell);
    if (!isNumber(text) || isAmbiguous(text)) {
      return;
    }
    String ungrouped = ungrouped(text);
    decimalPoints |= ungrouped.contains(".");
    decimalCommas |= ungrouped.contains(",");
    groupingPoints |= text.contains(".") && !ungrouped.contains(".");
    groupingCommas |= text.contains(",") && !ungrouped.contains(",");
  }

  /**
   * A cell's value, or NaN if it is no number.
   *
   * @throws RefusedException if it can be read in two ways
   */
  double parse(String cell) {
    if (!decimalCommas && !groupingPoints && isSimple(cell)) {
      return Double.parseDouble(cell);
    }
    String pointed = cell.replace(',', '.');
    if (decimalCommas && !groupingCommas && !cell.contains(".") && isSimple(pointed)) {
      return Double.parseDouble(pointed);
    }
    String text = normalised(cell);
    if (!isNumber(text)) {
      return Double.NaN;
    }
    String digits = isAmbiguous(text) ? resolved(text) : ungrouped(text);
    return Double.parseDouble(digits.replace(',', '.'));
  }

  /** Decides whether the mark in 1,234 or 1.234 starts decimals or thousands. */
  private String resolved(String text) {
    boolean comma = text.contains(",");
    boolean decimal = comma ? decimalCommas : decimalPoints;
    boolean other = comma ? decimalPoints : decimalCommas;
    boolean grouping = comma ? groupingCommas : groupingPoints;
    String whole = text.replace(comma ? "," : ".", "");
    if (!decimal && (grouping || (comma && other && separator == Separator.COMMA))) {
      return whole;
    }
    boolean customary = !comma || separator == Separator.SEMICOLON;
    if (!grouping && (decimal || (customary && !other))) {
      return text;
    }
    throw new RefusedException(
        "may mean %s or %s; use one decimal mark throughout, best a point, and none for thousands"
            .formatted(text.replace(',', '.'), whole));
  }

  /** The usual case, checked without a pattern for speed: a sign, digits and at most one point. */
  private static boolean isSimple(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (letter >= '0' && letter <= '9') {
        digits++;
      } else if (letter != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0 && digits <= LONGEST;
  }

  private static boolean isAmbiguous(String text) {
    return PLAIN.matcher(text).matches() && GROUPED.matcher(text).matches();
  }

  private static String ungrouped(String text) {
    Matcher grouped = GROUPED.matcher(text);
    return grouped.matches() ? text.replace(grouped.group(1), "") : text;
  }

  private static String normalised(String cell) {
    return cell.replace('−', '-').replace('–', '-');
  }
}
