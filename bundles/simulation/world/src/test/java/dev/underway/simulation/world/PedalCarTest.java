package dev.underway.simulation.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Drivetrain;
import dev.underway.api.vehicle.Kinematics;
import org.junit.jupiter.api.Test;

class PedalCarTest {
  private final Body body =
      new World(1)
          .place(
              "car",
              Polygon.rectangle(0.4, 0.2),
              new PedalCar(
                  new Kinematics.Ackermann(0.3, 0.35),
                  new Drivetrain(2, 0.5, 0.5, 1.5, 0.6),
                  0.2,
                  0.5),
              Pose.ORIGIN);
  private int tenths;

  private Twist drive(double throttle, double brake, double angle, double seconds) {
    for (long end = tenths + Math.round(10 * seconds); tenths < end; ) {
      body.drive(Actuator.THROTTLE, throttle);
      body.drive(Actuator.BRAKE, brake);
      body.drive(Actuator.STEERING, angle);
      body.advanceTo(++tenths / 10.0);
    }
    return body.at(tenths / 10.0).orElseThrow().motion();
  }

  @Test
  void frictionSetsTheTopSpeedAndSteeringLowersIt() {
    assertThat(drive(0.2, 0, 0, 1).speed()).isZero();
    assertThat(drive(1, 0, 0, 20).speed()).isCloseTo(3, within(0.001));
    assertThat(drive(1, 0, 0.2, 20).speed()).isCloseTo(2.4, within(0.001));
  }

  @Test
  void theSteeringLags() {
    drive(1, 0, 0, 5);
    Twist motion = drive(1, 0, 0.1, 0.2);
    assertThat(Math.atan(0.3 * motion.turnRate() / motion.speed())).isCloseTo(0.0632, within(1e-4));
  }

  @Test
  void theBrakeCutsTheThrottleAndNeverReverses() {
    drive(1, 0, 0, 5);
    assertThat(drive(-1, 1, 0, 3).speed()).isZero();
  }

  @Test
  void withNoOrdersItBrakes() {
    drive(1, 0, 0, 5);
    assertThat(body.at(7.2).orElseThrow().stands()).isTrue();
  }
}
