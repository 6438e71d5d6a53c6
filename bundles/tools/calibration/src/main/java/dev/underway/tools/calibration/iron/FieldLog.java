package dev.underway.tools.calibration.iron;

import dev.underway.api.RefusedException;
import dev.underway.files.Column;
import dev.underway.files.Layout;
import dev.underway.files.Quantity;
import dev.underway.files.Table;
import dev.underway.files.TextFile;
import java.util.ArrayList;
import java.util.List;

/** Reads a table of raw fields, in any one unit. */
public final class FieldLog {
  private static final Column X = axis("x");
  private static final Column Y = axis("y");
  private static final Column Z = axis("z");
  private static final Layout LAYOUT = Layout.of(X, Y).withOptional(Z).orHeaderless(X, Y, Z);

  private FieldLog() {}

  /**
   * The readings, each as x, y and, if the table has it, z. A row with none of them is skipped, as
   * in a log that other sensors share.
   *
   * @throws RefusedException if the table cannot be read
   */
  public static List<double[]> read(TextFile file) {
    Table table = Table.open(file, LAYOUT);
    List<Column> axes = table.has(Z) ? List.of(X, Y, Z) : List.of(X, Y);
    List<double[]> readings = new ArrayList<>();
    while (table.next()) {
      if (axes.stream().anyMatch(table::isFilled)) {
        readings.add(axes.stream().mapToDouble(table::number).toArray());
      }
    }
    if (readings.isEmpty()) {
      throw file.refusal("the table has no readings");
    }
    return readings;
  }

  private static Column axis(String name) {
    return Column.of(
        Quantity.RAW, name, "mag_" + name, "m" + name, "b" + name, "field_" + name, name + "_mag");
  }
}
