package dev.underway.experiment;

/** A range of values, with its ends. */
public record Interval(double low, double high) {
  public boolean contains(double value) {
    return low <= value && value <= high;
  }
}
