package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Ram;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  void withoutTheGuardsCheckTheContactIsCounted() {
    assertThat(ram("--set guard.stop_for_obstacles=false").get(0).number("collisions"))
        .isEqualTo(1);
  }

  private List<Row> ram(String options) {
    String wall =
        IntStream.rangeClosed(-60, 60)
            .mapToObj(i -> i * 0.1 + ",9,0.075")
            .collect(Collectors.joining("\n", "x,y,radius\n", "\n"));
    return Results.table(
        underway
            .run(
                "sweep barn --duration 6 --use behavior=route --use controller=ram",
                options,
                "--world",
                underway.write("wall.csv", wall),
                "--plugin",
                Jars.of(Ram.class, "1.0.0", folder))
            .succeeded()
            .out());
  }
}
