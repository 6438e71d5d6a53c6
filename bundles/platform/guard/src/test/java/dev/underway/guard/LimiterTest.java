package dev.underway.guard;

import static dev.underway.guard.Bench.LIMITS;
import static dev.underway.guard.Bench.PERIOD;
import static dev.underway.guard.Bench.SKID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LimiterTest {
  private static final double ROUNDING = 1e-9;
  private static final Kinematics.Ackermann CAR = new Kinematics.Ackermann(0.33, 0.42);

  @Test
  void noSequenceOfCommandsBreaksASidesLimitsOrOpposesTheSides() {
    Limiter limiter = new DifferentialLimiter(SKID, LIMITS);
    SplittableRandom random = new SplittableRandom(1);
    Command last = Command.STOP;
    Command wanted = last;
    for (int i = 0; i < 50_000; i++) {
      if (random.nextInt(15) == 0) {
        wanted = new Command.Velocity(random.nextDouble(-5, 5), random.nextDouble(-9, 9));
      }
      Command next = limiter.limit(last, wanted, PERIOD);
      Twist from = SKID.motion(last);
      Twist to = SKID.motion(next);
      assertWheel(SKID.left(from), SKID.left(to));
      assertWheel(SKID.right(from), SKID.right(to));
      assertThat(SKID.left(to) * SKID.right(to)).isGreaterThanOrEqualTo(0);
      assertThat(Math.abs(to.turnRate())).isLessThan(LIMITS.turnRate() + ROUNDING);
      last = next;
    }
  }

  @Test
  void aCommandWithinTheLimitsIsUntouched() {
    Command wanted = new Command.Velocity(1.05, 0.1);
    assertThat(
            new DifferentialLimiter(SKID, LIMITS).limit(new Command.Velocity(1, 0), wanted, PERIOD))
        .isEqualTo(wanted);
  }

  @Test
  void brakingKeepsTheArcAndEndsAtExactlyZero() {
    Limiter limiter = new DifferentialLimiter(SKID, LIMITS);
    Twist slower = SKID.motion(limiter.brake(new Command.Velocity(2, 1), PERIOD));
    assertThat(slower.turnRate() / slower.speed()).isCloseTo(0.5, within(ROUNDING));
    assertThat(SKID.right(slower)).isCloseTo(2.34 - 2.73 * PERIOD, within(ROUNDING));
    assertThat(limiter.brake(new Command.Velocity(0.05, 0.01), PERIOD)).isEqualTo(Command.STOP);
  }

  @Test
  void aVehicleThatMayCounterRotateSpinsOnTheSpot() {
    Limiter limiter = new DifferentialLimiter(new Kinematics.Differential(0.34, true), LIMITS);
    assertThat(limiter.limit(Command.STOP, new Command.Velocity(0, 1), 1))
        .isEqualTo(new Command.Velocity(0, 1));
  }

  @Test
  void aCarNeverSteersOrSlidesBeyondItsLimits() {
    Limiter limiter = new AckermannLimiter(CAR, LIMITS);
    SplittableRandom random = new SplittableRandom(2);
    Command.Steering last = new Command.Steering(0, 0);
    for (int i = 0; i < 5000; i++) {
      Command wanted = new Command.Velocity(random.nextDouble(-1, 6), random.nextDouble(-9, 9));
      Command.Steering next = (Command.Steering) limiter.limit(last, wanted, PERIOD);
      assertWheel(last.speed(), next.speed());
      assertThat(Math.abs(next.angle())).isLessThanOrEqualTo(0.42);
      assertThat(Math.abs(next.speed() * CAR.motion(next).turnRate())).isLessThan(4 + ROUNDING);
      last = next;
    }
  }

  private static void assertWheel(double from, double to) {
    assertThat(Math.abs(to)).isLessThan(LIMITS.speed() + ROUNDING);
    assertThat(Math.abs(to) - Math.abs(from)).isLessThan(LIMITS.acceleration() * PERIOD + ROUNDING);
    assertThat(Math.abs(to - from)).isLessThan(LIMITS.braking() * PERIOD + ROUNDING);
  }
}
