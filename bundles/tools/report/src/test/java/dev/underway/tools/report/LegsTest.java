package dev.underway.tools.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Progress;
import dev.underway.api.guidance.Route;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LegsTest {
  private static Legs legs(boolean loop, double... xy) {
    List<Point> points =
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> new Point(xy[2 * i], xy[2 * i + 1]))
            .toList();
    return new Legs(new Mission(Route.through(points), 1, loop));
  }

  private static Optional<Double> error(Legs legs, int lap, double along, double x, double y) {
    return legs.crossTrack(new Point(x, y), new Progress(Progress.Stage.DRIVING, lap, along));
  }

  @Test
  void countsBetweenTheCornersAndToTheEndOfTheLastLeg() {
    Legs legs = legs(false, 0, 0, 20, 0, 20, 0, 20, 20);
    assertThat(error(legs, 0, 4, 3.99, 0.5)).isEmpty();
    assertThat(error(legs, 0, 4, 4.01, 0.5)).contains(0.5);
    assertThat(error(legs, 0, 18, 17.97, -0.5)).contains(-0.5);
    assertThat(error(legs, 0, 18, 17.99, 0.5)).isEmpty();
    assertThat(error(legs, 0, 25, 19.5, 5.01)).isEmpty();
    assertThat(error(legs, 0, 25, 19.5, 5.03)).contains(0.5);
    assertThat(error(legs, 0, 40, 19.5, 19.999)).contains(0.5);
  }

  @Test
  void aSharpCornerIsGivenMoreRoom() {
    Legs legs = legs(false, 0, 0, 20, 0, 5, 15);
    double end = 20 - 1 - 1.02 / Math.tan(Math.toRadians(22.5));
    assertThat(error(legs, 0, 16, end - 0.01, 0)).isPresent();
    assertThat(error(legs, 0, 16, end + 0.01, 0)).isEmpty();
  }

  @Test
  void aCrossingIsScoredAgainstTheLegThatIsDriven() {
    Legs legs = legs(false, 0, 0, 20, 0, 10, 10, 10, -10);
    assertThat(error(legs, 0, 10, 10, 0.25)).contains(0.25);
    assertThat(error(legs, 0, 44, 10, 0.25)).contains(0.0);
  }

  @Test
  void aLoopHasAClosingLegAndACornerAtItsStart() {
    Legs legs = legs(true, 0, 0, 20, 0, 20, 20, 0, 20);
    assertThat(error(legs, 0, 70, 0.5, 10)).contains(0.5);
    assertThat(error(legs, 0, 79, 0.5, 1)).isEmpty();
    assertThat(error(legs, 0, 4.5, 4.5, 0)).isPresent();
    assertThat(error(legs, 1, 4.5, 4.5, 0)).isEmpty();
  }

  @Test
  void aGoalAndAReversalHaveNothingToScore() {
    assertThat(error(legs(false, 3, 3), 0, 0, 3, 3)).isEmpty();
    assertThat(error(legs(false, 0, 0, 20, 0, 0, 0), 0, 10, 10, 0)).isEmpty();
  }
}
