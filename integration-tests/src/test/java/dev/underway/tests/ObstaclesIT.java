package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Ram;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ObstaclesIT extends LauncherTest {
  @Test
  void theGuardStopsAControllerThatDrivesAtAWall() {
    assertThat(ram("--seeds 1-20"))
        .hasSize(20)
        .allSatisfy(
            row -> {
              assertThat(row.number("collisions")).isZero();
              assertThat(row.number("clearance_min")).isBetween(0.02, 0.15);
            });
  }

  @Test
  void itAllowsForTheLagOfAWheelLoop() {
    Path wall = wall(i -> "2.5," + i * 0.05 + ",0.075");
    assertThat(sweep("tunnel --seeds 1-2 --duration 10 --world", wall))
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.number("clearance_min")).isBetween(0.04, 0.15));
  }

  @Test
  void withoutTheGuardsCheckTheContactIsCounted() {
    assertThat(ram("--set guard.stop_for_obstacles=false").get(0).number("collisions"))
        .isEqualTo(1);
  }

  private List<Row> ram(String options) {
    return sweep("barn --duration 6", options, "--world", wall(i -> i * 0.1 + ",9,0.075"));
  }

  private Path wall(IntFunction<String> cylinder) {
    return underway.write(
        "wall.csv",
        IntStream.rangeClosed(-60, 60)
            .mapToObj(cylinder)
            .collect(Collectors.joining("\n", "x,y,radius\n", "\n")));
  }

  private List<Row> sweep(Object... words) {
    Object[] ram = {
      "--use behavior=route --use controller=ram --plugin", Jars.of(Ram.class, "1.0.0", folder)
    };
    return Results.table(
        underway
            .run(Stream.of(new Object[] {"sweep"}, words, ram).flatMap(Stream::of).toArray())
            .succeeded()
            .out());
  }
}
