package dev.underway.tools.report.plot;

import java.util.List;

/**
 * The stretch of time that a page's charts share, in s.
 *
 * @param marks in the order of their times
 */
public record Timeline(double start, double end, List<Mark> marks) {
  /**
   * A moment that every chart shows.
   *
   * @param label a few digits, shown where there is room; may be empty
   */
  public record Mark(double time, String label, String meaning) {}
}
