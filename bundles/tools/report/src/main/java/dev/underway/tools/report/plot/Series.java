package dev.underway.tools.report.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * A value over time. Each slice of time keeps only its lowest and its highest sample, so no spike
 * is lost, and the slices double in width whenever there are too many.
 */
public final class Series {
  private static final int MOST_SLICES = 1024;

  /** Samples further apart than this many s, and than a few slices, are not joined. */
  private static final double GAP = 1.5;

  private record Slice(long index, Vertex low, Vertex high) {
    Slice with(Slice later) {
      return new Slice(
          index,
          later.low.y() < low.y() ? later.low : low,
          later.high.y() >= high.y() ? later.high : high);
    }
  }

  private final Tally tally = new Tally();
  private List<Slice> slices = new ArrayList<>();
  private double width = 1.0 / 1024;
  private long undrawable;

  /** Takes samples in the order of their times, in s. */
  public void add(double time, double value) {
    if (!Vertex.isDrawable(time) || !Vertex.isDrawable(value)) {
      undrawable++;
      return;
    }
    tally.add(value);
    Vertex sample = new Vertex(time, value, false);
    append(new Slice((long) Math.floor(time / width), sample, sample));
    while (slices.size() > MOST_SLICES) {
      List<Slice> narrow = slices;
      slices = new ArrayList<>();
      width *= 2;
      narrow.forEach(it -> append(new Slice(it.index() >> 1, it.low(), it.high())));
    }
  }

  /** Over every sample, and not only those that were kept. */
  public Tally tally() {
    return tally;
  }

  /** How many samples were NaN or infinite. */
  public long undrawable() {
    return undrawable;
  }

  public List<Vertex> vertices() {
    List<Vertex> line = new ArrayList<>();
    double before = Double.NEGATIVE_INFINITY;
    for (Slice slice : slices) {
      boolean rises = slice.low().x() <= slice.high().x();
      Vertex first = rises ? slice.low() : slice.high();
      Vertex last = rises ? slice.high() : slice.low();
      line.add(new Vertex(first.x(), first.y(), first.x() - before > GAP + 2 * width));
      if (!last.equals(first)) {
        line.add(last);
      }
      before = last.x();
    }
    return line;
  }

  private void append(Slice slice) {
    int last = slices.size() - 1;
    if (last >= 0 && slices.get(last).index() >= slice.index()) {
      slices.set(last, slices.get(last).with(slice));
    } else {
      slices.add(slice);
    }
  }
}
