package dev.underway.estimators.gnsscompass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Mount;
import dev.underway.estimators.gnsscompass.GnssCompassPlugin.Config;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GnssCompassTest {
  private static final Mount ANTENNA = new Mount(-0.4, 0.3, 0, Rotation.ZERO);

  private final Estimator estimator = new GnssCompass(new Kinematics.Differential(0.34, false));
  private boolean centre;
  private double time;

  private static <T> T fake(Class<T> type, InvocationHandler answers) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, answers));
  }

  private static Measurement fix(String sensor, double time, double x) {
    return new Measurement(
        Kinds.POSITION, sensor, ANTENNA, time, "", Numbers.of(x, 2), Numbers.of(1e-4, 1e-4));
  }

  /** Says that the vehicle faces north, from a compass that is mounted facing backwards. */
  private static Measurement north(double time) {
    Mount backwards = new Mount(0, 0, 0, new Rotation(Math.PI));
    return new Measurement(
        Kinds.HEADING, "compass", backwards, time, "", Numbers.of(-Math.PI / 2), Numbers.of(1e-4));
  }

  private Optional<Estimate> step(double now, Measurement... measurements) {
    Map<String, Object> answers =
        Map.of(
            "time",
            now,
            "elapsed",
            now - time,
            "measurements",
            List.of(measurements),
            "lastCommand",
            new Command.Velocity(1, 0.5),
            "parameters",
            fake(Config.class, (proxy, method, none) -> centre));
    time = now;
    return estimator.step(
        fake(Cycle.class, (proxy, method, none) -> answers.get(method.getName())));
  }

  @Test
  void thePoseIsTheAntennasOnceBothSensorsHaveSpoken() {
    assertThat(step(0, fix("gnss", 0, 1))).isEmpty();
    Estimate estimate = step(0.1, fix("gnss", 0.1, 7), north(0.1)).orElseThrow();
    assertThat(estimate.pose()).isEqualTo(Pose.of(7, 2, Math.PI / 2));
    assertThat(estimate.positionSigma()).as("the arm").isCloseTo(0.5, within(1e-3));
  }

  @Test
  void centreTakesTheArmOut() {
    centre = true;
    Estimate estimate = step(0, fix("gnss", 0, 7), north(0)).orElseThrow();
    assertThat(estimate.pose().position().distanceTo(new Point(7.3, 2.4))).isLessThan(1e-9);
    assertThat(estimate.positionSigma()).isLessThan(0.012);
  }

  @Test
  void aQuietSensorAgesTheEstimateAndAtLastEndsIt() {
    step(0, fix("gnss", 0, 7), north(0));
    Estimate noCompass = step(1, fix("gnss", 1, 8)).orElseThrow();
    assertThat(noCompass.time()).isZero();
    assertThat(noCompass.headingSigma()).isCloseTo(0.5, within(1e-3));
    Estimate noFix = step(3, north(3)).orElseThrow();
    assertThat(noFix.time()).isOne();
    assertThat(noFix.positionSigma()).isGreaterThan(2);
    assertThat(step(7, north(7))).isEmpty();
    assertThat(step(8, fix("gnss", 8, 50))).isPresent();
  }

  @Test
  void lateFixesAndASecondReceiverDoNotMakeItJump() {
    step(1, fix("gnss", 1, 7), north(1));
    assertThat(step(1.1, fix("gnss", 0.9, 6), fix("spare", 1.1, 9)).orElseThrow().pose().x())
        .isEqualTo(7);
    assertThat(step(3, fix("spare", 3, 9)).orElseThrow().pose().x()).isEqualTo(9);
  }
}
