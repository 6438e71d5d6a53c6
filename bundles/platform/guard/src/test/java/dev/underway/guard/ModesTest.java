package dev.underway.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Slot;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Site;
import dev.underway.kernel.VehicleSetup;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModesTest {
  private final Bench bench = new Bench(Site.UNKNOWN).run(1);

  @Test
  void commandsThatGoOnThroughAnEmergencyStopDoNotDriveAfterItsRelease() {
    Bench held = new Bench(Site.UNKNOWN);
    Twist ahead = new Twist(0.5, 0);
    held.guard.stop("test");
    for (int i = 0; i < 10; i++) {
      assertThatThrownBy(() -> held.guard.drive(ahead, held.time()))
          .hasMessageContaining("emergency stop");
      held.run(0.1);
    }
    held.guard.release();
    for (int i = 0; i < 10; i++) {
      held.guard.drive(ahead, held.time());
      assertThat(held.run(0.1).motion()).isEqualTo(Twist.ZERO);
    }

    held.run(0.5).guard.drive(ahead, held.time());
    assertThat(held.run(0.1).motion().speed()).isPositive();
  }

  @Test
  void anEmergencyStopStaysUntilReleasedAndThenHolds() {
    bench.guard.stop("a person");
    assertThat(bench.run(0.5).motion()).isEqualTo(Twist.ZERO);
    assertThatThrownBy(() -> bench.guard.enter(Mode.AUTO)).hasMessageContaining("a person");
    assertThatThrownBy(() -> bench.guard.drive(new Twist(1, 0), bench.time()))
        .hasMessageContaining("release it first");
    bench.guard.release();
    assertThat(bench.run(1).verdict.mode()).isEqualTo(Mode.HOLD);
    bench.guard.enter(Mode.AUTO);
    assertThat(bench.run(1).motion().speed()).isEqualTo(1);
  }

  @Test
  void anOperatorOutranksAutoAndASilentOneStopsTheVehicle() {
    bench.guard.drive(new Twist(0.8, 0), bench.time());
    assertThat(bench.run(0.2).motion().speed()).isEqualTo(0.8);
    assertThatThrownBy(() -> bench.guard.enter(Mode.AUTO)).hasMessage("an operator is driving");
    assertThat(bench.run(0.5).motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.verdict.mode()).isEqualTo(Mode.MANUAL);
    assertThat(bench.verdict.restraint()).isEqualTo("the operator is quiet");
  }

  @Test
  void anOperatorNeedsNoEstimateAndCalibratesSlowly() {
    bench.located = false;
    bench.guard.enter(Mode.CALIBRATE);
    bench.sense(Kinds.MANUAL, 0, 2, 0.4);
    assertThat(bench.run(1).motion()).isEqualTo(new Twist(1, 0.2));
    assertThat(bench.verdict.mode()).isEqualTo(Mode.CALIBRATE);
  }

  @Test
  void aStopButtonCannotBeReleasedWhileItIsPressed() {
    bench.sense(Kinds.STOP_BUTTON, 0, 1);
    bench.run(0.05).sensors = List::of;
    assertThatThrownBy(bench.run(1).guard::release)
        .hasMessage("the stop button of left is still pressed");
    bench.sense(Kinds.STOP_BUTTON, 0, 0);
    bench.run(0.05).guard.release();
    assertThat(bench.run(0.05).verdict.emergencyStop()).isEmpty();
  }

  @Test
  void aVacantSlotEndsAutoForGood() {
    bench.vacant = List.of(Slot.CONTROLLER);
    assertThat(bench.run(1).verdict.restraint()).isEqualTo("there is no controller");
    assertThatThrownBy(() -> bench.guard.enter(Mode.AUTO)).hasMessageContaining("no controller");
    bench.vacant = List.of();
    assertThat(bench.run(1).motion()).isEqualTo(Twist.ZERO);
  }

  @Test
  void aVehicleToldToDepartHoldsUntilItIsReady() {
    Bench real = new Bench(Site.UNKNOWN, VehicleSetup.Departure.WHEN_READY);
    real.located = false;
    assertThat(real.run(1).verdict.mode()).isEqualTo(Mode.HOLD);
    assertThat(real.verdict.restraint()).isEqualTo("there is no estimate");
    real.located = true;
    assertThat(real.run(1).motion().speed()).isEqualTo(1);
    real.guard.enter(Mode.HOLD);
    assertThat(real.run(1).motion()).isEqualTo(Twist.ZERO);
  }

  @Test
  void aStickThatIsHeldThroughAStopOrAHoldMustFirstBeLetGo() {
    for (Runnable halt :
        List.<Runnable>of(() -> bench.guard.stop("a person"), () -> bench.guard.enter(Mode.HOLD))) {
      bench.sense(Kinds.MANUAL, 0, 0.5, 0);
      assertThat(bench.run(1).motion().speed()).isEqualTo(0.5);
      halt.run();
      bench.run(1).guard.release();
      assertThat(bench.run(1).motion()).isEqualTo(Twist.ZERO);
      assertThat(bench.verdict.restraint()).isEqualTo("the controls must first be let go");
      bench.sense(Kinds.MANUAL, 0, 0, 0);
      bench.run(0.05);
    }
  }
}
