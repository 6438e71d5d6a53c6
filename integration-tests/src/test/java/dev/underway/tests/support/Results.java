package dev.underway.tests.support;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Twist;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a run left in its {@code --out} folder. */
public record Results(Launcher.Result result, Path folder) {
  /** One row of {@code trace.csv}. */
  public record Row(Map<String, String> cells) {
    public String text(String column) {
      return requireNonNull(cells.get(column), column);
    }

    public double number(String column) {
      return Double.parseDouble(text(column));
    }

    public boolean isLocated() {
      return !text("x").isEmpty();
    }

    public Point estimate() {
      return new Point(number("x"), number("y"));
    }

    public Point truth() {
      return new Point(number("true_x"), number("true_y"));
    }

    public Twist command() {
      return new Twist(number("v"), number("omega"));
    }
  }

  /** Fails the test unless the run did its whole job. */
  public Results completed() {
    result.succeeded();
    assertThat(summary().get("completed").asBoolean()).as(result.err()).isTrue();
    return this;
  }

  public JsonNode summary() {
    return Launcher.parse(Launcher.read(folder.resolve("summary.json")));
  }

  public List<Row> trace() {
    return table(Launcher.read(folder.resolve("trace.csv")));
  }

  /** The rows of plain CSV with a header. */
  public static List<Row> table(String csv) {
    List<String[]> lines = csv.lines().map(line -> line.split(",", -1)).toList();
    String[] header = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, header.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
        .map(Row::new)
        .toList();
  }
}
