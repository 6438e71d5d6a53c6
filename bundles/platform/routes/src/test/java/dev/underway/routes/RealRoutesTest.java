package dev.underway.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.geometry.Point;
import dev.underway.files.Column;
import dev.underway.files.Layout;
import dev.underway.files.Quantity;
import dev.underway.files.Table;
import dev.underway.files.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Files that others published, against the points that are listed for them. */
class RealRoutesTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("underway.root", "."), "../shared/data/routes");
  private static final Column FILE = Column.of(Quantity.TEXT, "file");
  private static final Column POINTS = Column.of(Quantity.RAW, "points");
  private static final Column[] ENDS =
      Stream.of("first_lat_or_x", "first_lon_or_y", "last_lat_or_x", "last_lon_or_y")
          .map(name -> Column.of(Quantity.RAW, name))
          .toArray(Column[]::new);

  @Test
  void everyFileGivesItsPointsOrHoldsNoRoute() {
    assumeTrue(Files.isDirectory(FOLDER), "the real routes are absent");
    Layout layout = Layout.of(FILE, POINTS).withOptional(ENDS);
    Table expected = Table.open(TextFile.read(FOLDER.resolve("expected.csv")), layout);
    int checked = 0;
    for (; expected.next(); checked++) {
      Path path = FOLDER.resolve(expected.text(FILE));
      if (expected.number(POINTS) == 0) {
        assertThatThrownBy(() -> RouteFile.read(path)).hasMessageContaining("holds no route");
      } else {
        check(RouteFile.read(path), expected);
      }
    }
    assertThat(checked).isPositive();
  }

  private static void check(RouteFile file, Table expected) {
    List<Point> points =
        file.isGeographic()
            ? file.places().stream().map(it -> new Point(it.latitude(), it.longitude())).toList()
            : file.route().line().points();
    assertThat(points).as(expected.text(FILE)).hasSize((int) expected.number(POINTS));
    Point first = points.get(0);
    Point last = points.get(points.size() - 1);
    assertThat(new double[] {first.x(), first.y(), last.x(), last.y()})
        .as(expected.text(FILE))
        .containsExactly(Stream.of(ENDS).mapToDouble(expected::number).toArray());
  }
}
