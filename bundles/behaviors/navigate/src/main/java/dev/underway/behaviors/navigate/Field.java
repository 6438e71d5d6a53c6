package dev.underway.behaviors.navigate;

import dev.underway.api.geometry.Point;
import java.util.Arrays;
import java.util.List;

/** A number for each cell of an area, which is read smoothly between their centres. */
final class Field {
  private final Area area;
  private final float[] values;

  Field(Area area, float[] values) {
    this.area = area;
    this.values = values;
  }

  /** The distance in m to the nearest of some points, each moved to the centre of its cell. */
  static Field distanceTo(List<Point> points, Area area) {
    int width = area.width();
    float[] distances = new float[area.size()];
    // A point that is farther than any in the area stands in for none.
    Arrays.fill(distances, 3000);
    points.stream().mapToInt(area::indexOf).filter(at -> at >= 0).forEach(at -> distances[at] = 0);
    for (int i = width; i < distances.length; i++) {
      distances[i] = Math.min(distances[i], distances[i - width] + 1);
    }
    for (int i = distances.length - width - 1; i >= 0; i--) {
      distances[i] = Math.min(distances[i], distances[i + width] + 1);
    }
    for (int row = 0; row < area.height(); row++) {
      spread(distances, row * width, width);
    }
    for (int i = 0; i < distances.length; i++) {
      distances[i] = distances[i] * (float) area.cell();
    }
    return new Field(area, distances);
  }

  /** From a row's distances within their columns to the true ones, by Felzenszwalb's parabolas. */
  private static void spread(float[] distances, int first, int count) {
    int[] apex = new int[count];
    double[] height = new double[count];
    double[] from = new double[count];
    int last = -1;
    for (int i = 0; i < count; i++) {
      double lifted = distances[first + i] * distances[first + i] + (double) i * i;
      double crossing = Double.NEGATIVE_INFINITY;
      while (last >= 0) {
        crossing = (lifted - height[last]) / (2.0 * (i - apex[last]));
        if (crossing > from[last]) {
          break;
        }
        last--;
      }
      apex[++last] = i;
      height[last] = lifted;
      from[last] = crossing;
    }
    for (int i = count - 1; i >= 0; i--) {
      while (from[last] > i) {
        last--;
      }
      distances[first + i] = (float) Math.sqrt(height[last] + i * (i - 2.0 * apex[last]));
    }
  }

  double at(int index) {
    return values[index];
  }

  double at(Point point) {
    return at(point.x(), point.y());
  }

  /** Beyond the area, the value at its edge. */
  double at(double x, double y) {
    int width = area.width();
    double across = Math.max(0, Math.min(x / area.cell() - area.left() - 0.5, width - 1.001));
    double up = Math.max(0, Math.min(y / area.cell() - area.bottom() - 0.5, area.height() - 1.001));
    int index = ((int) up) * width + (int) across;
    double right = across - (int) across;
    double below = values[index] + right * (values[index + 1] - values[index]);
    double above =
        values[index + width] + right * (values[index + width + 1] - values[index + width]);
    return below + (up - (int) up) * (above - below);
  }

  /** The way uphill, per m. */
  Point slopeAt(Point point) {
    double cell = area.cell();
    double x = point.x();
    double y = point.y();
    return new Point(at(x + cell, y) - at(x - cell, y), at(x, y + cell) - at(x, y - cell))
        .times(0.5 / cell);
  }
}
