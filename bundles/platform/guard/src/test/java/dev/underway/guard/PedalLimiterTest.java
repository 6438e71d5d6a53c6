package dev.underway.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Command.Pedals;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PedalLimiterTest {
  private static final double PERIOD = 1.0 / 16;
  private static final double ROUNDING = 1e-9;
  private static final Drivetrain DRIVETRAIN = new Drivetrain(4, 0.5, 0.5, 1.5, 0.6);
  private static final Kinematics.Ackermann CAR =
      new Kinematics.Ackermann(0.3, 0.35, 0.2, Optional.of(DRIVETRAIN));

  private final Limiter limiter = new PedalLimiter(CAR, DRIVETRAIN, new Limits(3, 2, 1.1, 9, 4));

  @Test
  void noSequenceOfCommandsBreaksTheLimits() {
    SplittableRandom random = new SplittableRandom(1);
    Pedals last = new Pedals(0, 1, 0, 0);
    Command wanted = last;
    for (int i = 0; i < 20_000; i++) {
      if (random.nextInt(40) == 0) {
        double angle = random.nextDouble(-1, 1) * random.nextDouble();
        wanted =
            random.nextBoolean()
                ? new Pedals(random.nextDouble(-3, 3), random.nextDouble(-4, 2), angle, 0)
                : new Command.Steering(random.nextDouble(-5, 5), angle);
      }
      Pedals next = (Pedals) limiter.limit(last, wanted, PERIOD);
      assertThat(next.speed()).isEqualTo(DRIVETRAIN.speedAfter(last.speed(), next, PERIOD));
      assertThat(Math.abs(next.speed())).isLessThan(3 + ROUNDING);
      assertThat(Math.abs(next.speed()) - Math.abs(last.speed())).isLessThan(2 * PERIOD + ROUNDING);
      assertThat(Math.abs(next.speed() * CAR.motion(next).turnRate())).isLessThan(4 + ROUNDING);
      assertThat(next.throttle()).isBetween(-1.0, 1.0);
      assertThat(next.brake()).isBetween(0.0, 1.0);
      assertThat(Math.abs(next.angle())).isLessThanOrEqualTo(0.35);
      last = next;
    }
  }

  @Test
  void pedalsWithinTheLimitsGainOnlyTheirSpeed() {
    assertThat(limiter.limit(new Pedals(0, 0, 0, 1), new Pedals(0.5, 0, 0, 2.5), PERIOD))
        .isEqualTo(new Pedals(0.5, 0, 0, 1 + PERIOD));
  }

  @Test
  void aSpeedBecomesTheThrottleThatHoldsIt() {
    Pedals held =
        (Pedals) limiter.limit(new Pedals(0, 0, 0, 2), new Command.Velocity(2, 0), PERIOD);
    assertThat(held.throttle()).isCloseTo(1.5 / 4, within(ROUNDING));
    assertThat(held.speed()).isCloseTo(2, within(ROUNDING));
  }

  @Test
  void aStopIsTheFullBrakeOnTheSameArcAndStaysOn() {
    Command command = new Pedals(1, 0, 0.1, 3);
    for (double time = 0; time < limiter.brakingTime(new Pedals(1, 0, 0, 3)); time += PERIOD) {
      command = limiter.brake(command, PERIOD);
    }
    assertThat(command).isEqualTo(new Pedals(0, 1, 0.1, 0));
    assertThat(limiter.limit(command, Command.STOP, PERIOD)).isEqualTo(new Pedals(0, 1, 0, 0));
  }

  @Test
  void aWishToReverseBrakesFirst() {
    Pedals next =
        (Pedals) limiter.limit(new Pedals(0, 0, 0, 1), new Command.Velocity(-1, 0), PERIOD);
    assertThat(next.throttle()).isZero();
    assertThat(next.brake()).isOne();
  }

  @Test
  void aPedalMustBeANumber() {
    assertThatThrownBy(() -> new Pedals(Double.NaN, 0, 0, 0)).hasMessageContaining("finite");
  }
}
