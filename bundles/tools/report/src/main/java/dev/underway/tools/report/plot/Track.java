package dev.underway.tools.report.plot;

import dev.underway.api.geometry.Point;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * A path on the ground. When it has too many points it is simplified (Douglas and Peucker), which
 * keeps the corners and the excursions.
 */
public final class Track {
  private static final int MOST_POINTS = 8192;
  private static final int MOST_GAPS = 512;

  private record Span(int from, int to) {}

  private List<Vertex> line = new ArrayList<>();
  private double tolerance = 0.001;
  private boolean lifted = true;
  private int gaps;

  public static Track through(List<Point> points) {
    Track track = new Track();
    points.forEach(track::add);
    return track;
  }

  public void add(Point point) {
    if (Vertex.isDrawable(point.x()) && Vertex.isDrawable(point.y())) {
      line.add(new Vertex(point.x(), point.y(), lifted));
      lifted = false;
    }
    if (line.size() > MOST_POINTS) {
      simplify();
      while (line.size() > MOST_POINTS / 2) {
        tolerance *= 2;
        simplify();
      }
    }
  }

  /** Breaks the line, because the position is unknown for now. */
  public void lift() {
    if (!lifted && gaps < MOST_GAPS) {
      lifted = true;
      gaps++;
    }
  }

  public List<Vertex> vertices() {
    return List.copyOf(line);
  }

  private void simplify() {
    BitSet kept = new BitSet();
    Deque<Span> open = new ArrayDeque<>();
    for (int from = 0, next = 1; next <= line.size(); next++) {
      if (next == line.size() || line.get(next).afterGap()) {
        open.push(new Span(from, next - 1));
        from = next;
      }
    }
    while (!open.isEmpty()) {
      Span span = open.pop();
      kept.set(span.from());
      kept.set(span.to());
      int corner = farthest(span);
      if (corner >= 0) {
        open.push(new Span(span.from(), corner));
        open.push(new Span(corner, span.to()));
      }
    }
    line = new ArrayList<>(kept.stream().mapToObj(line::get).toList());
  }

  /** The point farthest from a span's chord, or -1 if all are within the tolerance. */
  private int farthest(Span span) {
    Point start = point(span.from());
    Point chord = point(span.to()).minus(start);
    double squared = Math.max(chord.dot(chord), Double.MIN_NORMAL);
    int farthest = -1;
    double distance = tolerance;
    for (int i = span.from() + 1; i < span.to(); i++) {
      Point offset = point(i).minus(start);
      double share = Math.max(0, Math.min(1, offset.dot(chord) / squared));
      double away = offset.distanceTo(chord.times(share));
      if (away > distance) {
        farthest = i;
        distance = away;
      }
    }
    return farthest;
  }

  private Point point(int index) {
    return new Point(line.get(index).x(), line.get(index).y());
  }
}
