package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.controllers.mpc.Mpc;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MpcIT extends LauncherTest {
  private static final Trial FIELD = Trial.drive("field").with(new Mpc());

  @Test
  void everySeedHoldsTheLinesAtSpeed() {
    IntStream.rangeClosed(1, 20).parallel().forEach(this::assertSeed);
  }

  @Test
  void bearsFiftyMillisecondsMoreDelayThanItIsTold() {
    for (int seed = 1; seed <= 3; seed++) {
      Result result = FIELD.seed(seed).motorDelay(0.05).run();
      assertThat(result.crossTrackError()).isLessThan(0.035);
      assertThat(result.stopError()).isLessThan(0.025);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.underway.tests.AwkwardRoutesIT#routes")
  void drivesAnAwkwardRouteToItsEnd(String name, List<Point> route) {
    Path file =
        underway.write(
            "route.csv",
            route.stream()
                .map(it -> it.x() + "," + it.y())
                .collect(Collectors.joining("\n", "x,y\n", "\n")));
    Result result = FIELD.route(file).run();

    assertThat(result.completed()).isTrue();
    assertThat(result.crossTrackError()).isLessThan(0.035);
    assertThat(result.stopError()).isLessThan(0.025);
  }

  private void assertSeed(int seed) {
    Results results =
        underway.drive("run field --fast --speed 2.5 --use controller=mpc --seed", seed);
    List<Row> trace = results.completed().trace();
    List<Point> driven = trace.stream().map(Row::truth).toList();

    assertThat(trace).allMatch(row -> row.text("controller").equals("mpc"));
    assertThat(Field.crossTrack(Field.ROUTE, driven))
        .as("cross-track, seed %d", seed)
        .isLessThan(0.055);
    assertThat(trace.get(trace.size() - 1).number("t")).as("time, seed %d", seed).isLessThan(55);
    assertThat(driven.get(driven.size() - 1).length()).as("stop, seed %d", seed).isLessThan(0.025);
    Field.assertWithinLimits(trace.stream().map(Row::command).toList());
  }
}
