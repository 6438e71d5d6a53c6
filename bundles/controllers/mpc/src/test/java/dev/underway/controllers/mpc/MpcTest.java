package dev.underway.controllers.mpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MpcTest {
  /** What the solver may leave over a limit, which the guard then takes off. */
  private static final double SLACK = 1e-3;

  /** Two corners, and then a reversal. */
  private static final double[] ROUTE = {0, 0, 10, 0, 10, 8, 3, 2, 10, 8};

  static List<Vehicle> vehicles() {
    return List.of(Bench.SKID, Bench.SPINNER, Bench.CAR);
  }

  @ParameterizedTest
  @MethodSource("vehicles")
  void holdsThePathWithinTheLimitsAndStopsOnItsEnd(Vehicle vehicle) {
    Bench bench = new Bench(vehicle, 3, ROUTE);
    bench.turnScale = vehicle.equals(Bench.CAR) ? 1 : 0.6;
    bench.drive(60);

    assertThat(bench.worstOffset).isLessThan(0.05);
    assertThat(bench.distanceLeft()).isLessThan(0.01);
    assertWithinLimits(bench);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "4, 4", "4, 5", "10, 10"})
  void makesUpForTheDelayItIsToldAndBearsFiftyMillisecondsMore(int told, int real) {
    Bench bench = new Bench(Bench.SKID, 2.5, ROUTE);
    bench.settings.put("delay", told * bench.period());
    bench.delayedCycles = real;
    bench.drive(60);

    assertThat(bench.worstOffset).isLessThan(0.06);
    assertThat(bench.distanceLeft()).isLessThan(0.025);
  }

  @Test
  void aCarBearsAnUntoldDelayAndCrookedSteering() {
    Bench bench = new Bench(Bench.CAR, 3, ROUTE);
    bench.delayedCycles = 5;
    bench.steeringOffset = Math.toRadians(1);
    bench.drive(60);

    assertThat(bench.worstOffset).isLessThan(0.11);
    assertThat(bench.distanceLeft()).isLessThan(0.025);
    assertWithinLimits(bench);
  }

  @ParameterizedTest
  @MethodSource("vehicles")
  void findsItsWayBackToAFastLineWhateverWayItFaces(Vehicle vehicle) {
    for (double heading : new double[] {-1.2, 0, 1.2, 3}) {
      Bench bench = new Bench(vehicle, 2, 0, 0, 50, 0);
      bench.pose = Pose.of(0, 1, heading);
      while (bench.time() < 12) {
        bench.send(bench.controller.step(bench, bench.estimate(), lineFrom(bench.pose.x(), 2)));
      }

      assertThat(bench.pose.x()).as("from %s rad", heading).isGreaterThan(8);
      assertThat(Math.abs(bench.pose.y())).as("from %s rad", heading).isLessThan(0.005);
      assertWithinLimits(bench);
    }
  }

  @Test
  void afterAHandoverItDoesWhatANewInstanceWould() {
    Bench bench = new Bench(Bench.SKID, 2, ROUTE);
    bench.settings.put("delay", 0.1);
    bench.drive(5);
    bench.send(new Command.Velocity(1.5, -0.4));
    bench.controller.resume(new Handover(Optional.empty(), bench.progress(), bench.lastCommand()));
    Reference path = lineFrom(bench.pose.x(), 2);

    assertThat(bench.controller.step(bench, bench.estimate(), path))
        .isEqualTo(new Mpc().create(bench).step(bench, bench.estimate(), path));
  }

  @Test
  void aPlanFromBeforeAHaltIsForgotten() {
    Bench bench = new Bench(Bench.SKID, 2, ROUTE).drive(5);
    bench.send(Command.STOP);
    Reference path = lineFrom(bench.pose.x(), 2);

    assertThat(bench.controller.step(bench, bench.estimate(), path))
        .isEqualTo(new Mpc().create(bench).step(bench, bench.estimate(), path));
  }

  @Test
  void takesOverAReversingVehicleAndOneThatIsTooFast() {
    for (Command before : List.of(new Command.Velocity(-1, 0.5), new Command.Velocity(2.5, 0.2))) {
      Bench bench = new Bench(Bench.SKID, 0.5, 0, 0, 10, 0);
      bench.send(before);
      bench.drive(5);

      assertThat(bench.estimate().velocity().speed()).isCloseTo(0.5, within(0.01));
      assertThat(bench.worstOffset).isLessThan(0.1);
      assertThat(bench.pose.y()).isCloseTo(0, within(0.001));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 5, 1", "3, 5, 1", "0.5, 30, 1", "3, 12, 5"})
  void arrivesAtTheEndsOfItsRanges(double horizon, int steps, int iterations) {
    Bench bench = new Bench(Bench.SKID, 1.3, 0, 0, 5, 0, 5, 5);
    bench.settings.putAll(Map.of("horizon", horizon, "steps", steps, "iterations", iterations));

    assertThat(bench.drive(20).distanceLeft()).isLessThan(0.025);
  }

  private static Reference lineFrom(double x, double speed) {
    Polyline line = new Polyline(List.of(new Point(x, 0), new Point(x + 3 * speed, 0)));
    return new Reference.Path(line, Numbers.of(speed, speed));
  }

  private static void assertWithinLimits(Bench bench) {
    Kinematics kinematics = bench.vehicle().kinematics();
    Limits limits = bench.vehicle().limits();
    Twist from = Twist.ZERO;
    for (Command command : bench.sent) {
      Twist to = kinematics.motion(command);
      double turnRate = Math.abs(to.turnRate());
      assertThat(turnRate).isLessThanOrEqualTo(limits.turnRate() + SLACK);
      assertThat(to.speed() * turnRate).isLessThanOrEqualTo(1.01 * limits.lateralAcceleration());
      assertThat(turnRate * kinematics.turningRadius()).isLessThan(to.speed() + SLACK);
      if (kinematics instanceof Kinematics.Differential sides) {
        assertWheel(sides.left(from), sides.left(to), bench);
        assertWheel(sides.right(from), sides.right(to), bench);
      } else {
        assertWheel(from.speed(), to.speed(), bench);
      }
      from = to;
    }
  }

  private static void assertWheel(double from, double to, Bench bench) {
    Limits limits = bench.vehicle().limits();
    double gain = Math.abs(to) - Math.abs(from);
    assertThat(Math.abs(to)).isLessThan(limits.speed() + SLACK);
    assertThat(gain).isLessThan(limits.acceleration() * bench.period() + SLACK);
    assertThat(-gain).isLessThan(limits.braking() * bench.period() + SLACK);
  }
}
