package dev.underway.estimators.trilateration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static final Point ROBOT = new Point(1, 2);
  private static final double HEIGHT = 0.3;

  /** The anchors of the example in docs/runes.md. */
  private static final List<Circle> THREE =
      List.of(to(0, 0, 2, 0), to(4, 0, 0.5, 0), to(0, 4, 1, 0));

  private static Circle to(double x, double y, double z, double error) {
    Point anchor = new Point(x, y);
    double range = StrictMath.hypot(anchor.distanceTo(ROBOT), z - HEIGHT);
    return new Circle(anchor, z - HEIGHT, range + error, 1e-4);
  }

  private static Verdict on(Circle... circles) {
    return Verdict.on(List.of(circles), 4);
  }

  @Test
  void theLinesCrossAtTheRobotWhenAnchorsDifferInHeight() {
    assertThat(Fix.crossing(THREE).orElseThrow().distanceTo(ROBOT)).isLessThan(1e-12);
  }

  @Test
  void thePrintedEquationsMissByMoreThanHalfAMetre() {
    // Leaving each anchor's z² out of the lines is the same as adding it to the squared range.
    List<Circle> printed =
        THREE.stream()
            .map(
                it ->
                    new Circle(
                        it.anchor(),
                        it.rise(),
                        StrictMath.hypot(it.range(), it.rise() + HEIGHT),
                        1))
            .toList();

    assertThat(Fix.crossing(printed).orElseThrow().distanceTo(new Point(1.469, 2.375)))
        .isLessThan(1e-3);
  }

  @Test
  void losesNothingToCoordinatesInTheMillions() {
    Point far = new Point(500_000, 6_300_000);
    List<Circle> moved =
        THREE.stream()
            .map(it -> new Circle(it.anchor().plus(far), it.rise(), it.range(), 1e-4))
            .toList();

    assertThat(Fix.of(moved).orElseThrow().position().distanceTo(ROBOT.plus(far))).isLessThan(1e-6);
  }

  @Test
  void statesTheErrorThatItsFixesHave() {
    Random noise = new Random(1);
    double squares = 0;
    for (int i = 0; i < 1000; i++) {
      List<Circle> noisy =
          THREE.stream()
              .map(
                  it ->
                      new Circle(
                          it.anchor(), it.rise(), it.range() + 0.01 * noise.nextGaussian(), 1e-4))
              .toList();
      Point error = Fix.of(noisy).orElseThrow().position().minus(ROBOT);
      squares += error.dot(error) / 1000;
    }

    double worstAxis = Fix.of(THREE).orElseThrow().variance();
    assertThat(squares).isBetween(worstAxis, 2 * worstAxis);
  }

  @Test
  void leavesOutAnEchoIfARangeCanBeSpared() {
    Verdict verdict = on(to(0, 0, 2, 0), to(4, 0, 0.5, 0.4), to(0, 4, 1, 0), to(5, 5, 1, 0));

    assertThat(verdict.fix().orElseThrow().position().distanceTo(ROBOT)).isLessThan(1e-9);
  }

  @Test
  void saysWhyARoundGivesNoFix() {
    assertThat(on(to(0, 0, 2, 0), to(4, 0, 1, 0)).outcome()).isEqualTo(Verdict.Outcome.TOO_FEW);
    assertThat(on(to(0, 0, 2, 0), to(4, 0, 0.5, 0.4), to(0, 4, 1, 0)).outcome())
        .isEqualTo(Verdict.Outcome.INCONSISTENT);
    assertThat(on(to(0, 0, 2, 0), to(4, 0, 0.5, 1e200), to(0, 4, 1, 0)).outcome())
        .isEqualTo(Verdict.Outcome.INCONSISTENT);
    assertThat(on(to(0, 0, 2, 0), to(3, 0.01, 1, 0), to(6, 0, 0.2, 0)).outcome())
        .as("in a line")
        .isEqualTo(Verdict.Outcome.BAD_GEOMETRY);
    assertThat(on(to(20, 0, 1, 0), to(21, 1, 1, 0), to(22, 0, 1, 0)).outcome())
        .as("far off, and close together")
        .isEqualTo(Verdict.Outcome.BAD_GEOMETRY);
  }
}
