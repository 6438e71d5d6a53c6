package dev.underway.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final Column X = Column.of(Quantity.LENGTH, "x", "east");
  private static final Column Y = Column.of(Quantity.LENGTH, "y", "north");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-2\n1250,0.25",
        "x,y\r1.5,-2\r1250,0.25\r",
        "Y;X\r\n-2;1,5\r\n;\r\n0,25;1250\r\n",
        "sep=;\nx;y;\n1,5;−2;\n1.250,0;0,25;",
        "x\ty\n1,5\t-2\n1\u00a0250\t,25",
        "x | y\n--- | ---\n1.5 | -2\n1'250 | 2.5e-1",
        "x (m)  y (m)\n 1.5  -2\n1250 \t 0.25",
        "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"1250\",\"0,25\"",
        "x,y\n1.5,-2\n\"1,250\",0.25",
        "Plot of x and y\nMade on 3 May\nRows,2\n\nx,y\n1.5,-2\n# a remark\n#9,9\n1250,0.25",
        "# run 7\n# s_m; x_m; y_m\n0;1.5;-2\n1;1250;0.25",
        "# x y\n1.5,-2\n1250,0.25",
        "East [cm],north_mm\n150,-2000\n125000,250",
        "x,y\ncm,m\n150,-2\n125000,0.25",
        "x,y\n1.5 m,-2m\n1.25 km,25 cm",
        "note,x,y\n\"two\nlines, \"\"quoted\"\"\",1.5,-2\nnote,x,y\n,1250,0.25",
        "name,x,y\n#1,1.5,-2\n#2,1250,0.25",
        "```csv\nx,y\n1.5,-2\n1250,0.25\n```",
        "1.5,-2\n1250,0.25",
        "My own points\n1,5 -2\n1250 0,25",
      })
  void readsTablesAsPeopleSaveThem(String text) {
    assertThat(read(text)).containsExactly(1.5, -2.0, 1250.0, 0.25);
  }

  @Test
  void otherRowsDecideWhatAMarkMeans() {
    assertThat(read("x\ty\n1,250\t2\n0,5\t3")).startsWith(1.25);
    assertThat(read("x;y\n1,250;2")).startsWith(1.25);
    assertThat(read("x;y\n1.250;2")).startsWith(1.25);
    assertThat(read("x;y\n1.250;2.000,5")).containsExactly(1250.0, 2000.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          x,y/1,5,2,5           => f:2: '1,5,2,5' has 4 cells, but the table has 2 columns
          x,y/"1,250",2         => f:2: x '1,250' may mean 1.250 or 1250
          x;y/1.250;2,5         => f:2: x '1.250' may mean 1.250 or 1250
          x,y/1,2//3,abc        => f:4: y 'abc' is not a finite number
          x,y/1,NaN             => f:2: y 'NaN' is not a finite number
          x,y/1,1e999           => f:2: y '1e999' is not a finite number
          x,y/1,2d              => f:2: y '2d' is not a finite number
          x,y/1,2/#REF!,2       => f:3: x '#REF!' is not a finite number
          #REF!,2/3,4           => f:1: the header must name
          x,y/1                 => f:2: y is missing
          x,y/1,2/"3,4          => f:3: a quote in '"3,4' is never closed
          x,y,X/1,2,3           => f:1: more than one column is called x
          x (yd),y/1,2          => f:1: x has the unknown unit 'yd'
          a,b/1,2               => f:1: the header must name the columns 'x,y', but is 'a,b'
          1,2,3                 => f:1: no header says what '1,2,3' means
          n,x,y/a,1,2/Total,1,2 => f:3: 'Total' looks like a row of sums
          n,x,y/1,1,2/#2,1,2    => f:3: '#2' may be a label or start a comment
          just words            => f: found no table
          """)
  void namesTheLineAndTheCause(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n')))
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith(message);
  }

  private static List<Double> read(String text) {
    TextFile file = TextFile.of("f", text.getBytes(UTF_8));
    Table table = Table.open(file, Layout.of(X, Y).orHeaderless(X, Y));
    List<Double> values = new ArrayList<>();
    while (table.next()) {
      values.addAll(List.of(table.number(X), table.number(Y)));
    }
    return values;
  }
}
