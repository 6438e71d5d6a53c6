package dev.underway.tools.runner;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A route and the vehicle's trail along it, drawn in letters with north up. */
final class TrailMap {
  private static final int ROWS = 15;

  /** A letter is about twice as high as it is wide. */
  private static final int COLUMNS = 2 * ROWS - 1;

  private static final List<String> LEGEND = List.of("@ vehicle", "o driven", ". route", "S swap");

  private final char[][] cells = new char[ROWS][COLUMNS];
  private final Point corner;
  private final double size;
  private Point vehicle;

  TrailMap(Polyline route) {
    var xs = route.points().stream().mapToDouble(Point::x).summaryStatistics();
    var ys = route.points().stream().mapToDouble(Point::y).summaryStatistics();
    corner = new Point(xs.getMin(), ys.getMin());
    size = Math.max(1, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    vehicle = route.pointAt(0);
    for (char[] row : cells) {
      Arrays.fill(row, ' ');
    }
    for (double along = 0; along <= route.length(); along += size / COLUMNS / 2) {
      Point point = route.pointAt(along);
      cells[row(point)][column(point)] = '.';
    }
  }

  void visit(Point position, boolean swapped) {
    vehicle = position;
    char[] row = cells[row(position)];
    int column = column(position);
    row[column] = swapped || row[column] == 'S' ? 'S' : 'o';
  }

  List<String> lines() {
    return IntStream.range(0, ROWS).mapToObj(this::line).toList();
  }

  private String line(int row) {
    StringBuilder line = new StringBuilder().append(cells[row]);
    if (row == row(vehicle)) {
      line.setCharAt(column(vehicle), '@');
    }
    return " ".repeat(11) + line + (row < LEGEND.size() ? "    " + LEGEND.get(row) : "");
  }

  private int row(Point point) {
    return ROWS - 1 - cell(point.y() - corner.y(), ROWS);
  }

  private int column(Point point) {
    return cell(point.x() - corner.x(), COLUMNS);
  }

  private int cell(double offset, int count) {
    return (int) Math.max(0, Math.min(Math.round(offset / size * (count - 1)), count - 1));
  }
}
