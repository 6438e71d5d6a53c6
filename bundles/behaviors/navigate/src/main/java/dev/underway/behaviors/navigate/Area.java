package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A rectangle of square cells, numbered row after row.
 *
 * @param left the first column, counted in cells from the site's origin
 * @param bottom the first row, likewise
 * @param cell the side of a cell, in m
 */
record Area(int left, int bottom, int width, int height, double cell) {
  /** The cells that hold all of some points, and so many m round them. */
  static Area round(List<Point> points, double padding, double cell) {
    DoubleSummaryStatistics x = points.stream().mapToDouble(Point::x).summaryStatistics();
    DoubleSummaryStatistics y = points.stream().mapToDouble(Point::y).summaryStatistics();
    int left = floor(x.getMin() - padding, cell);
    int bottom = floor(y.getMin() - padding, cell);
    int right = floor(x.getMax() + padding, cell);
    int top = floor(y.getMax() + padding, cell);
    return new Area(left, bottom, right - left + 1, top - bottom + 1, cell);
  }

  /** The column or the row that holds a coordinate. */
  static int floor(double metres, double cell) {
    return (int) Math.floor(metres / cell);
  }

  /** The part with at most so many cells a side that has a point nearest to its middle. */
  Area clipped(Point middle, int most) {
    int columns = Math.min(width, most);
    int rows = Math.min(height, most);
    return new Area(
        Math.max(left, Math.min(floor(middle.x(), cell) - most / 2, left + width - columns)),
        Math.max(bottom, Math.min(floor(middle.y(), cell) - most / 2, bottom + height - rows)),
        columns,
        rows,
        cell);
  }

  int size() {
    return width * height;
  }

  /** The number of the cell that holds a point, or −1 outside. */
  int indexOf(Point point) {
    int column = floor(point.x(), cell) - left;
    int row = floor(point.y(), cell) - bottom;
    return column < 0 || column >= width || row < 0 || row >= height ? -1 : row * width + column;
  }

  Point centre(int index) {
    int row = index / width;
    return new Point((left + index % width + 0.5) * cell, (bottom + row + 0.5) * cell);
  }

  /** Whether a point is within so many cells of an edge that another lies beyond. */
  boolean faces(Point point, Point other, int cells) {
    int column = floor(point.x(), cell) - left;
    int row = floor(point.y(), cell) - bottom;
    return (column < cells && other.x() < left * cell)
        || (column >= width - cells && other.x() >= (left + width) * cell)
        || (row < cells && other.y() < bottom * cell)
        || (row >= height - cells && other.y() >= (bottom + height) * cell);
  }

  /** How many cells lie between one and the nearest edge. */
  int depthOf(int index) {
    int column = index % width;
    int row = index / width;
    return Math.min(Math.min(column, width - 1 - column), Math.min(row, height - 1 - row));
  }
}
