package dev.underway.tools.report.plot;

/** The extremes, the mean and the root mean square of some numbers, once there is one. */
public final class Tally {
  private long count;
  private double sum;
  private double squares;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  /** Leaves out NaN, which stands for an unknown value, and the infinities. */
  public void add(double value) {
    if (Vertex.isDrawable(value)) {
      count++;
      sum += value;
      squares += value * value;
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
  }

  public long count() {
    return count;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** The largest magnitude. */
  public double peak() {
    return Math.max(max, -min);
  }

  public double mean() {
    return sum / count;
  }

  public double rms() {
    return Math.sqrt(squares / count);
  }
}
