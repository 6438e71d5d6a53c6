package dev.underway.controllers.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Minimises (x − 3)² + (x + y − 4)², which is least at (3, 1). */
  private final QuadraticProgram program =
      new QuadraticProgram(new double[] {-300, -400}, new double[][] {{100, 100}, {0, 100}});

  @Test
  void aLimitThatIsNotReachedChangesNothing() {
    program.require(0, new double[] {1, 1}, -NONE, 10);
    assertThat(program.solve()).containsExactly(new double[] {3, 1}, within(1e-4));
  }

  @Test
  void theOtherUnknownMakesUpForOneThatIsLimited() {
    program.require(0, new double[] {1}, 0, 2);
    assertThat(program.solve()).containsExactly(new double[] {2, 2}, within(1e-3));
  }

  @Test
  void startsFromOutsideItsLimits() {
    program.require(0, new double[] {-1, 1}, 3, NONE);
    assertThat(program.solve()).containsExactly(new double[] {1, 4}, within(1e-3));
  }

  @Test
  void limitsThatContradictEachOtherMeetHalfWay() {
    program.require(1, new double[] {1}, 0.1, NONE);
    program.require(1, new double[] {1}, -NONE, 0);
    assertThat(program.solve()[1]).isCloseTo(0.05, within(0.005));
  }
}
