package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.operations.Slot;
import dev.underway.testkit.Result;
import dev.underway.testkit.Trial;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoverStepsIT extends LauncherTest {
  private static final double START = 2;
  private static final double TURN = 5;

  @Test
  void beatsThePapersSteps() {
    assertSteps(1);
  }

  @Test
  @Tag("long")
  void everySeedBeatsThePapersSteps() {
    IntStream.rangeClosed(2, 20).forEach(this::assertSteps);
  }

  @Test
  void aDeadEncoderCostsNeitherTheHeadingNorTheStop() {
    List<Row> trace =
        underway.drive("run rover-steps --fast --set left.encoder_failure=3").completed().trace();
    assertThat(IntStream.range(1, trace.size()).mapToDouble(i -> speed(trace, i)))
        .allMatch(it -> it < 0.9);
    assertHolds(trace, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pid-cascade", "lq-heading"})
  void drivesRoundTheBox(String controller) {
    Result result = Trial.drive("rover").use(Slot.CONTROLLER, controller).run();
    assertThat(result.score("goals_reached")).isEqualTo(1);
    assertThat(result.score("collisions")).isZero();
  }

  private void assertSteps(int seed) {
    List<Row> trace = underway.drive("run rover-steps --fast --seed", seed).completed().trace();
    int risen =
        IntStream.range(1, trace.size())
            .filter(i -> speed(trace, i) >= 0.95 * 0.7)
            .findFirst()
            .orElseThrow();

    assertThat(trace).allMatch(row -> row.text("controller").equals("pid-cascade"));
    assertThat(trace.get(risen).number("t") - START).as("rise, seed %d", seed).isBetween(0.0, 0.5);
    assertHolds(trace, 1);
  }

  private static void assertHolds(List<Row> trace, double degrees) {
    assertThat(trace)
        .filteredOn(row -> row.number("t") >= TURN + 2 && row.number("t") <= TURN + 7)
        .hasSizeGreaterThan(99)
        .allSatisfy(
            row ->
                assertThat(Math.toDegrees(row.number("true_heading")))
                    .isCloseTo(30, within(degrees)));
  }

  /** The true speed over the cycle that ends at a row. */
  private static double speed(List<Row> trace, int index) {
    Row from = trace.get(index - 1);
    Row to = trace.get(index);
    return to.truth().distanceTo(from.truth()) / (to.number("t") - from.number("t"));
  }
}
