package dev.underway.math.wheel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Health;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WheelLoopTest {
  private static final double EDGE = 0.0005;

  /** A motor that reaches 1 m/s at full duty, less its load. */
  private static final class Rig {
    final WheelLoop loop;
    double load;
    double counts = 1;
    double speed;
    double travel;
    double duty;
    double fastest;

    Rig(Map<String, Double> more) {
      Map<String, Double> calibration = new HashMap<>(Map.of("speed_at_100", 1.0));
      calibration.putAll(more);
      loop = loop(calibration);
      loop.aim(Command.STOP);
    }

    double run(double wanted, double seconds) {
      loop.aim(new Command.Velocity(wanted, 0));

      for (int i = 0; i < Math.round(seconds / WheelLoop.PERIOD); i++) {
        double before = Math.rint(travel / EDGE);
        speed += (duty - load * Math.signum(duty) - speed) * (1 - Math.exp(-0.1));
        travel += speed * WheelLoop.PERIOD;
        double counted = counts * EDGE * (Math.rint(travel / EDGE) - before);
        duty = loop.step(counted, WheelLoop.PERIOD);
        fastest = Math.max(fastest, speed);
      }
      return speed;
    }
  }

  private static WheelLoop loop(Map<String, Double> calibration) {
    Device left =
        new Device("left", "motor", new Mount(0, 0.15, 0, Rotation.ZERO), 100, 0, 0, calibration);
    Kinematics sides = new Kinematics.Differential(0.15, true);
    return new WheelLoop(
        new Vehicle("v", sides, new Limits(1, 1, 2, 9, 9), Polygon.rectangle(1, 1), List.of(left)),
        left);
  }

  @Test
  void answersWithThePapersTimeConstant() {
    assertThat(new Rig(Map.of()).run(0.3, 0.4)).isCloseTo(0.3 * 0.632, within(0.01));
  }

  @Test
  void holdsItsSpeedUnderLoadBothWays() {
    Rig rig = new Rig(Map.of());
    rig.load = 0.2;
    assertThat(rig.run(0.3, 3)).isCloseTo(0.3, within(0.005));
    assertThat(rig.run(-0.3, 3)).isCloseTo(-0.3, within(0.005));
  }

  @Test
  void storesNothingUpWhileAtFullDuty() {
    Rig rig = new Rig(Map.of("response", 0.05));
    rig.run(1.5, 20);
    assertThat(rig.duty).isEqualTo(1);
    assertThat(rig.run(0.3, 0.8)).isCloseTo(0.3, within(0.03));
  }

  @Test
  void switchesOffWhenToldToStand() {
    Rig rig = new Rig(Map.of());
    rig.load = 0.2;
    rig.run(0.3, 3);
    assertThat(rig.loop.stands()).isFalse();
    rig.run(0, 0.3);
    assertThat(rig.duty).isZero();
    rig.run(0, 1);
    assertThat(rig.loop.stands()).isTrue();
    rig.loop.aim(new Command.Velocity(0.01, 0));
    assertThat(rig.loop.stands()).isFalse();
  }

  @Test
  void aDeadEncoderLeavesTheMotorToItsCalibration() {
    Rig rig = new Rig(Map.of());
    rig.run(0.3, 3);
    rig.counts = 0;
    assertThat(rig.run(0.3, 1)).isCloseTo(0.3, within(0.005));
    assertThat(rig.fastest).isLessThan(0.55);
    assertThat(rig.loop.health().state()).isEqualTo(Health.State.DEGRADED);

    rig.run(0, 1);
    rig.fastest = 0;
    rig.run(0.3, 3);
    assertThat(rig.fastest).as("a second start").isLessThan(0.305);

    rig.counts = 1;
    rig.run(0.3, 0.1);
    assertThat(rig.loop.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void anEncoderWiredBackwardsAddsNoMoreThanTheAuthority() {
    Rig rig = new Rig(Map.of());
    rig.counts = -1;
    assertThat(rig.run(0.3, 10)).isCloseTo(0.6, within(0.001));
    assertThat(rig.run(0, 2)).isCloseTo(0, within(1e-6));
  }

  @Test
  void takesOverATurningWheelWithoutADip() {
    WheelLoop loop = loop(Map.of("speed_at_100", 1.0));
    loop.aim(new Command.Velocity(0.5, 0));
    assertThat(loop.step(0.005, 0.01)).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void theLeftSideSlowsInALeftTurn() {
    // The Plymouth paper's annex has the sides swapped.
    WheelLoop loop = loop(Map.of("speed_at_100", 1.0));
    loop.aim(new Command.Velocity(0.5, 1));
    assertThat(loop.step(0.0035, 0.01)).isCloseTo(0.35, within(1e-9));
  }

  @Test
  void pulsesBelowTheLeastSteadySpeed() {
    DutyCurve curve = new DutyCurve(Map.of("speed_at_20", 0.4, "speed_at_100", 1.2));
    assertThat(curve.next(-0.8)).isCloseTo(-0.6, within(1e-9));
    List<Double> duties = IntStream.range(0, 100).mapToObj(i -> curve.next(0.1)).toList();
    assertThat(duties).containsOnly(0.0, 0.2).filteredOn(it -> it > 0).hasSize(25);
  }

  @Test
  void refusesACalibrationThatCannotWork() {
    assertThatThrownBy(() -> loop(Map.of())).hasMessageContaining("speed_at_100");
    assertThatThrownBy(() -> loop(Map.of("speed_at_50", 2.0, "speed_at_100", 1.0)))
        .hasMessageContaining("above the speed at any less duty");
    assertThatThrownBy(() -> new Rig(Map.of("respons", 1.0))).hasMessageContaining("'response'");
    assertThatThrownBy(() -> new Rig(Map.of("gain", -1.0))).hasMessageContaining("gain must be");
  }
}
