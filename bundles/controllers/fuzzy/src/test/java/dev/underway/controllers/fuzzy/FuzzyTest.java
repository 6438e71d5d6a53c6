package dev.underway.controllers.fuzzy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Command.Pedals;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.fuzzy.FuzzyPlugin.Config;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FuzzyTest {
  private static final Config DEFAULTS =
      (Config)
          Proxy.newProxyInstance(
              Config.class.getClassLoader(),
              new Class<?>[] {Config.class},
              (self, method, none) -> method.getDefaultValue());

  private Fuzzy fuzzy =
      on(
          new Kinematics.Ackermann(
              0.3, 0.35, 0.2, Optional.of(new Drivetrain(2, 0.5, 0.5, 0, 0.6))));
  private double time;

  private static Fuzzy on(Kinematics kinematics) {
    return new Fuzzy(
        new Vehicle(
            "car", kinematics, new Limits(3, 2, 1, 9, 9), Polygon.rectangle(1, 1), List.of()));
  }

  private Command step(double wantedDeg, double wantedSpeed, double degrees, double speed) {
    time += 1.0 / 16;
    Pose pose = new Pose(Point.ORIGIN, Rotation.ofDegrees(degrees));
    return fuzzy.follow(
        new Reference.Heading(Rotation.ofDegrees(wantedDeg), wantedSpeed),
        Estimate.of(time, pose, new Twist(speed, 0), 0, 0),
        time,
        Rules.THESIS,
        DEFAULTS);
  }

  private Pedals pedals(double wantedSpeed, double speed) {
    return (Pedals) step(0, wantedSpeed, 0, speed);
  }

  @Test
  void inferenceIsMinMaxAndTheCentreOfGravity() {
    // ZE 0.25, NS max(0.25, 0.5) and NM 0.5.
    assertThat(Rules.THESIS.infer(0.75, 0.5, 0.5)).isCloseTo(-0.6, within(1e-12));
    assertThat(Rules.THESIS.infer(50, -50, 0.5)).isCloseTo(0, within(1e-12));
    assertThat(Rules.THESIS.infer(-50, 0, 0.5)).isOne();
  }

  @Test
  void tooLittleSpeedGivesMoreThrottleThoughTheTableIsNegative() {
    assertThat(Rules.THESIS.infer(1, 0, 0.5)).isNegative();
    assertThat(pedals(1.25, 1).throttle()).isCloseTo(0.5 + 0.5, within(1e-12));
  }

  @Test
  void frictionDoesPartOfTheSlowing() {
    assertThat(pedals(0.2, 1).throttle()).isCloseTo(-1 + 0.5, within(1e-12));
  }

  @Test
  void wanting130AtMinus140IsAQuarterTurnToTheRight() {
    assertThat(((Pedals) step(130, 1, -140, 1)).angle()).isEqualTo(-0.35);
  }

  @Test
  void backwardsTheSteeringIsInverted() {
    assertThat(((Pedals) step(15, -1, 0, -1)).angle()).isCloseTo(-0.175, within(1e-9));
  }

  @Test
  void aStopIsReverseThrottleThenTheBrakeWhichIsLetGoAtLast() {
    assertThat(pedals(0, 1).throttle()).isNegative();
    assertThat(pedals(0, 0.1).brake()).isOne();
    assertThat(pedals(0, 1).brake()).as("it stays on").isOne();
    for (int i = 0; i < 16 * 5; i++) {
      pedals(0, 0);
    }
    assertThat(pedals(0, 0)).isEqualTo(new Pedals(0, 0, pedals(0, 0).angle(), 0));
  }

  @Test
  void anEstimateThatNeverReachesZeroCannotKeepItReversing() {
    for (int i = 0; i < 24; i++) {
      pedals(0, 0.8);
    }
    assertThat(pedals(0, 0.8).throttle()).isZero();
    assertThat(pedals(0, 0.8).brake()).isOne();
  }

  @Test
  void aVehicleWithASpeedLoopIsToldTheSpeed() {
    fuzzy = on(new Kinematics.Ackermann(0.3, 0.35));
    assertThat(step(40, 2, 0, 1)).isEqualTo(new Command.Steering(2, 0.35));
    fuzzy = on(new Kinematics.Differential(0.3, true));
    assertThat(step(40, 2, 0, 1)).isEqualTo(new Command.Velocity(2, 1.5));
  }
}
