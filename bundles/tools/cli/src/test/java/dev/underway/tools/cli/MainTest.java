package dev.underway.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.cli.jobs.RunOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "run field --speed NaN, not a number above zero",
    "run field --speed -1, not a number above zero",
    "run field --speed 0, not a number above zero",
    "run field --duration 1e999, not a number above zero",
    "run field --duration 2d, not a number above zero",
    "run field --seed 1.5, --seed",
    "run field --fats, --fast",
    "run, SCENARIO",
    "rnu, run",
    "route no-such-route.csv, no-such-route.csv"
  })
  void mistakesExitWithTwoAndNoStackTrace(String line, String named) {
    assertThat(execute(line.split(" "))).isEqualTo(2);
    assertThat(err.toString()).contains(named).doesNotContain("\tat ");
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void noCommandListsThem() {
    assertThat(execute()).isEqualTo(2);
    assertThat(err.toString()).contains("demo", "replay", "status");
  }

  @Test
  void runHandsOnItsOptionsAsTyped() {
    String line =
        "field --fast --seed 7 --route r.csv --speed .5 --loop --use a=b --use c=d"
            + " --swap 3:e=f --set g.h=1,2 --duration 9 --out o";
    assertThat(CommandLine.populateCommand(new RunCommand(), line.split(" ")).options())
        .isEqualTo(
            new RunOptions(
                "field",
                true,
                7,
                Optional.of(Path.of("r.csv")),
                Optional.empty(),
                OptionalDouble.of(0.5),
                true,
                new Choices(List.of("a=b", "c=d"), List.of("3:e=f"), List.of("g.h=1,2")),
                false,
                OptionalDouble.of(9),
                Optional.of(Path.of("o"))));
  }

  @Test
  void routePrintsOnlyData() throws IOException {
    Path file = Files.writeString(folder.resolve("route.csv"), "y;x\n2;1\n4;3,5\n");
    assertThat(execute("route", file.toString())).isZero();
    assertThat(out.toString()).isEqualTo("x,y,speed,lat,lon\n1,2,,,\n3.5,4,,,\n");
  }

  @Test
  void statusWithoutAVehicleExitsWithOne() {
    assertThat(execute("status", "--json", "--data", folder.toString())).isEqualTo(1);
    assertThat(err.toString()).contains("no vehicle is running in " + folder);
    assertThat(out.toString()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  private int execute(String... arguments) {
    return Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
  }
}
