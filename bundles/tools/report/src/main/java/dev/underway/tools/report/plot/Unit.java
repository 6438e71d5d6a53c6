package dev.underway.tools.report.plot;

/**
 * What numbers are shown in.
 *
 * @param size in SI units
 */
public record Unit(String name, double size) {
  public static final Unit NONE = new Unit("", 1);
  public static final Unit METRES = new Unit("m", 1);
  public static final Unit SECONDS = new Unit("s", 1);
  public static final Unit MILLISECONDS = new Unit("ms", 1e-3);
  public static final Unit DEGREES = new Unit("degrees", Math.PI / 180);

  /** The unit that suits lengths up to so many m. */
  public static Unit ofLength(double metres) {
    return Math.abs(metres) < 1 ? new Unit("mm", 1e-3) : METRES;
  }

  /** The unit that suits times up to so many s. */
  public static Unit ofTime(double seconds) {
    return seconds < 1 ? MILLISECONDS : seconds < 1200 ? SECONDS : new Unit("min", 60);
  }

  /** A value in SI units, with three digits or all its whole ones; a dash if it is unknown. */
  public String format(double value) {
    double shown = value / size;
    if (!Double.isFinite(shown)) {
      return "–";
    }
    int digits = (int) Math.max(3, Math.min(8, Math.log10(Math.abs(shown)) + 1));
    return Markup.number(shown, digits) + " " + name;
  }
}
