package dev.underway.tools.report.plot;

/**
 * A corner of a line.
 *
 * @param afterGap whether the line is broken before it
 */
public record Vertex(double x, double y, boolean afterGap) {
  /** Whether a number can be squared and summed. Those that cannot are not drawn. */
  static boolean isDrawable(double value) {
    return Math.abs(value) < 1e100;
  }
}
