package dev.underway.tools.report.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** HTML and SVG. A template is the program's own, and whatever is put into it stays text. */
public final class Markup {
  private final StringBuilder out = new StringBuilder();

  /** Appends a template, with a value for each {@code {}}. Only other markup is not escaped. */
  public Markup add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int hole = template.indexOf("{}", from);
      out.append(template, from, hole);
      if (value instanceof Markup markup) {
        out.append(markup.out);
      } else {
        escape(value.toString());
      }
      from = hole + 2;
    }
    out.append(template, from, template.length());
    return this;
  }

  /** A finite number for a person, rounded to so many significant digits. */
  public static String number(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean extreme = value != 0 && (Math.abs(value) < 1e-5 || Math.abs(value) >= 1e8);
    return (extreme ? rounded.toString() : rounded.toPlainString()).replace('-', '−');
  }

  /** A coordinate, to a tenth of a pixel. */
  static double pixel(double value) {
    return Math.round(value * 10) / 10.0;
  }

  @Override
  public String toString() {
    return out.toString();
  }

  private void escape(String text) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(Character.isISOControl(letter) ? ' ' : letter);
      }
    }
  }
}
