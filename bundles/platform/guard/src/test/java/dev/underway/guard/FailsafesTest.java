package dev.underway.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Route;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Site;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FailsafesTest {
  private final Bench bench = new Bench(Site.UNKNOWN).run(1);

  @Test
  void waitsWhileThereIsNoEstimate() {
    assertPause("no estimate", () -> bench.located = false, () -> bench.located = true);
  }

  @Test
  void waitsWhileTheEstimateIsStale() {
    assertPause("older than", () -> bench.age = 0.6, () -> bench.age = 0);
  }

  @Test
  void countsASwapsDifferenceAsUncertainty() {
    bench.sigma = 0.6;
    assertPause("less certain", () -> bench.unshed = 0.5, () -> bench.unshed = 0);
  }

  @Test
  void waitsForALostMotor() {
    assertPause(
        "motor left is offline",
        () -> bench.motor = Health.offline("silent"),
        () -> bench.motor = Health.ONLINE);
  }

  @Test
  void waitsWhileTheFixIsDegraded() {
    bench.parameters.putAll(Map.of("guard.fix_timeout", "0.5", "guard.stuck_time", "0"));
    assertPause(
        "no fix",
        () -> bench.sense(Kinds.POSITION, 0.3 * 0.3, 0, 0),
        () -> bench.sense(Kinds.POSITION, 0.01 * 0.01, 0, 0));
  }

  @Test
  void ridesThroughOneLateCycleButWaitsWhileHalfAreMissed() {
    bench.elapsed = 0.3;
    assertThat(bench.run(0.05).verdict.restraint()).isEmpty();
    bench.elapsed = 0.1;
    assertThat(bench.run(2).verdict.restraint()).isEqualTo("too many cycles are being missed");
    bench.elapsed = 0.05;
    assertThat(bench.run(4).motion().speed()).isEqualTo(1);
  }

  @Test
  void waitsForALostOperator() {
    assertPause(
        "no operator",
        () -> bench.parameters.put("guard.operator_timeout", "1.2"),
        () -> bench.guard.heartbeat(bench.time()));
  }

  @Test
  void ridesThroughASagButEndsAutoOnALowBattery() {
    bench.parameters.put("guard.min_voltage", "42");
    bench.sense(Kinds.VOLTAGE, 0, 40);
    bench.run(1.5).sense(Kinds.VOLTAGE, 0, 44);
    assertThat(bench.run(1).verdict.mode()).isEqualTo(Mode.AUTO);
    bench.sense(Kinds.VOLTAGE, 0, 40);
    bench.run(3).sense(Kinds.VOLTAGE, 0, 44);
    assertHeld("the battery is low");
  }

  @Test
  void oneLowReadingBeforeSilenceIsNoLowBattery() {
    bench.parameters.put("guard.min_voltage", "42");
    bench.sense(Kinds.VOLTAGE, 0, 35);
    bench.run(0.05).sensors = List::of;
    assertThat(bench.run(5).verdict.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aMotorThatFaultsAgainEndsAuto() {
    assertPause(
        "motor left is failed",
        () -> bench.motor = Health.failed("over-current"),
        () -> bench.motor = Health.ONLINE);
    bench.motor = Health.failed("over-current");
    bench.run(0.5).motor = Health.ONLINE;
    assertHeld("motor left has failed again");
  }

  @Test
  void afterAStallItSpeedsUpFromAStandstill() {
    bench.parameters.put("guard.max_missed_share", "1");
    bench.elapsed = 1.5;
    assertThat(bench.run(0.05).motion().speed()).isCloseTo(2.12 * Bench.PERIOD, within(1e-9));
  }

  @Test
  void endsAutoWhenStuck() {
    bench.wheelsGrip = false;
    bench.run(3.5);
    assertHeld("the vehicle is stuck");
  }

  @Test
  void believesAFixThatStandsStillOverAnEstimateThatMoves() {
    bench.sense(Kinds.POSITION, 1e-4, 1, 0);
    bench.run(3.5);
    assertHeld("the vehicle is stuck");
  }

  @Test
  void tightCirclesAreNotStuck() {
    bench.requested = new Command.Velocity(0.5, 1.4);
    assertThat(bench.run(30).verdict.mode()).isEqualTo(Mode.AUTO);
  }

  @Test
  void aBumperEndsAutoAndAllowsOnlyBackingOff() {
    bench.sense(Kinds.BUMPER, 0, 1);
    assertHeld("the bumper of left is pressed");
    bench.guard.drive(new Twist(0.1, 0), bench.time());
    assertThat(bench.run(0.1).motion()).isEqualTo(Twist.ZERO);
    bench.guard.drive(new Twist(-0.1, 0), bench.time());
    assertThat(bench.run(0.1).motion().speed()).isEqualTo(-0.1);
  }

  @Test
  void waitsWhileTheRouteIsFarAway() {
    bench.parameters.put("guard.max_route_distance", "100");
    assertPause("max_route_distance", () -> routeAt(5000), () -> routeAt(50));
  }

  private void routeAt(double x) {
    bench.mission = Optional.of(new Mission(Route.through(List.of(new Point(x, 0))), 1, false));
  }

  private void assertPause(String reason, Runnable lose, Runnable regain) {
    lose.run();
    assertThat(bench.run(1.2).motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.verdict.restraint()).contains(reason);
    regain.run();
    assertThat(bench.run(1).motion().speed()).isEqualTo(1);
  }

  private void assertHeld(String reason) {
    assertThat(bench.run(1).motion()).isEqualTo(Twist.ZERO);
    assertThat(bench.verdict.mode()).isEqualTo(Mode.HOLD);
    assertThat(bench.verdict.restraint()).isEqualTo(reason);
  }
}
