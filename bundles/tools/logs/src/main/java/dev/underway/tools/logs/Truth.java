package dev.underway.tools.logs;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.files.Column;
import dev.underway.files.Layout;
import dev.underway.files.Quantity;
import dev.underway.files.Table;
import dev.underway.files.TextFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where a logged vehicle really was. It is interpolated between rows, and unknown before the first,
 * after the last and within a dropout.
 */
public final class Truth {
  static final Truth NONE = new Truth(new TreeMap<>());

  private static final Column HEADING = Column.of(Quantity.ANGLE, "heading", "theta", "yaw");
  private static final Column TRUE_X = Column.of(Quantity.LENGTH, "true_x");
  private static final Column TRUE_Y = Column.of(Quantity.LENGTH, "true_y");
  private static final Column TRUE_HEADING = Column.of(Quantity.ANGLE, "true_heading");

  /** A dropout is a gap of over this many s, and also over so many times the mean gap. */
  private static final double DROPOUT_SECONDS = 1;

  private static final double DROPOUT_GAPS = 5;

  private record Fix(Point position, Optional<Rotation> heading) {
    Fix towards(Fix next, double share) {
      return new Fix(
          position.plus(next.position.minus(position).times(share)),
          heading.flatMap(from -> next.heading.map(to -> turned(from, to, share))));
    }

    private static Rotation turned(Rotation from, Rotation to, double share) {
      return from.plus(new Rotation(to.minus(from).radians() * share));
    }
  }

  private final NavigableMap<Double, Fix> fixes;

  private Truth(NavigableMap<Double, Fix> fixes) {
    this.fixes = fixes;
  }

  /**
   * Reads a CSV file of {@code t,x,y} and perhaps {@code heading}. In a run's trace those are the
   * estimate, so its {@code true_} columns come first.
   */
  public static Truth read(Path file) {
    Layout layout =
        Layout.of(LogFolder.TIME, LogFolder.X, LogFolder.Y)
            .withOptional(HEADING, TRUE_X, TRUE_Y, TRUE_HEADING);
    Table table = Table.open(TextFile.read(file), layout);
    boolean isTrace = table.has(TRUE_X) && table.has(TRUE_Y);
    Column x = isTrace ? TRUE_X : LogFolder.X;
    Column y = isTrace ? TRUE_Y : LogFolder.Y;
    Column angle = isTrace ? TRUE_HEADING : HEADING;
    NavigableMap<Double, Fix> fixes = new TreeMap<>();
    while (table.next()) {
      if (table.isFilled(x) || table.isFilled(y)) {
        Point position = new Point(table.number(x), table.number(y));
        Optional<Rotation> heading =
            table.isFilled(angle)
                ? Optional.of(new Rotation(table.number(angle)))
                : Optional.empty();
        fixes.put(table.number(LogFolder.TIME), new Fix(position, heading));
      }
    }
    return new Truth(fixes);
  }

  /** Whether the log has no truth at all. */
  public boolean isEmpty() {
    return fixes.isEmpty();
  }

  /** The time of the first row in s, unless it is empty. */
  public double start() {
    return fixes.firstKey();
  }

  /** The time of the last row in s, unless it is empty. */
  public double end() {
    return fixes.lastKey();
  }

  /** The position at a time in s, if it is known. */
  public Optional<Point> positionAt(double time) {
    return at(time).map(Fix::position);
  }

  /** The heading at a time in s, if it is known. */
  public Optional<Rotation> headingAt(double time) {
    return at(time).flatMap(Fix::heading);
  }

  private Optional<Fix> at(double time) {
    Map.Entry<Double, Fix> before = fixes.floorEntry(time);
    Map.Entry<Double, Fix> after = fixes.ceilingEntry(time);
    if (before == null || after == null) {
      return Optional.empty();
    }
    double gap = after.getKey() - before.getKey();
    if (gap == 0) {
      return Optional.of(before.getValue());
    }
    double meanGap = (fixes.lastKey() - fixes.firstKey()) / (fixes.size() - 1);
    return gap > Math.max(DROPOUT_SECONDS, DROPOUT_GAPS * meanGap)
        ? Optional.empty()
        : Optional.of(before.getValue().towards(after.getValue(), (time - before.getKey()) / gap));
  }
}
