package dev.underway.estimators.inertial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.estimators.inertial.Accelerometer.Batch;
import dev.underway.estimators.inertial.InertialPlugin.Config;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InertialTest {
  private static final double PERIOD = 1.0 / 16;
  private static final Config DEFAULTS =
      (Config)
          Proxy.newProxyInstance(
              Config.class.getClassLoader(),
              new Class<?>[] {Config.class},
              (self, method, none) -> method.getDefaultValue());
  private static final Device FIELD =
      new Device(
          "field", "magnetometer", Mount.CENTRE, 16, 0, 0.04, Map.of("offset_x", 40.0, "yy", 2.0));
  private static final Device FORCE =
      new Device("force", "accelerometer", Mount.CENTRE, 160, 0, 0.5, Map.of("lean_deg", 0.3));
  private static final Vehicle CAR =
      new Vehicle(
          "car",
          new Kinematics.Ackermann(0.3, 0.35),
          new Limits(3, 2, 1, 9, 9),
          Polygon.rectangle(1, 1),
          List.of(FIELD, FORCE));

  private final Movement movement = new Movement();

  private static Batch batch(double forward, double sideways) {
    return new Batch(new Point(forward, sideways), 0.025, 1);
  }

  @Test
  void theThesisStepTakesChangesOfVelocityAndKeepsTheSign() {
    Point change = new Point(1.6, 3.2).times(PERIOD);
    assertThat(Movement.vectorSum(2, change)).isCloseTo(2.1095, within(1e-4));
    assertThat(Movement.vectorSum(-2, change)).isCloseTo(-1.9105, within(1e-4));
  }

  @Test
  void aStandstillResetsTheSpeedAndFindsTheSlope() {
    movement.resume(Rotation.ZERO, 0.001, 0.7, 0.04);
    IntStream.range(0, 16).forEach(i -> movement.stand(batch(0.4, 0), PERIOD, DEFAULTS));
    assertThat(movement.velocity().speed()).isZero();

    IntStream.range(0, 32).forEach(i -> movement.move(batch(1.4, 0), PERIOD, DEFAULTS));
    assertThat(movement.velocity().speed()).isCloseTo(2, within(0.01));
  }

  @Test
  void turnsCorrectAWrongSpeedEvenThroughTheWrapOfTheHeading() {
    movement.resume(Point.ORIGIN, 0.001);
    movement.resume(Rotation.ofDegrees(170), 0.001, 2.6, 0.25);
    double heading = Math.toRadians(170);
    for (int i = 0; i < 16 * 12; i++) {
      double turnRate = i / 48 % 2 == 0 ? 0.5 : -0.5;
      heading += turnRate * PERIOD;
      movement.move(batch(0, 2 * turnRate), PERIOD, DEFAULTS);
      movement.see(new Compass.Reading(new Rotation(heading), 0.0016), 0);
    }
    assertThat(movement.velocity().speed()).isCloseTo(2, within(0.05));
  }

  @Test
  void vibrationOnAStraightDoesNotPassForSpeed() {
    Random noise = new Random(1);
    movement.resume(Point.ORIGIN, 0.001);
    movement.resume(Rotation.ZERO, 0.001, 2, 0.04);
    for (int i = 0; i < 16 * 20; i++) {
      movement.move(batch(0, 0.158 * noise.nextGaussian()), PERIOD, DEFAULTS);
      movement.see(new Compass.Reading(new Rotation(0.04 * noise.nextGaussian()), 0.0016), 0);
    }
    assertThat(movement.velocity().speed()).isCloseTo(2, within(0.1));
  }

  @Test
  void onlyQuietTellsAStandstill() {
    Random noise = new Random(1);
    for (double sigma : new double[] {0.02, 0.5}) {
      Accelerometer accelerometer = new Accelerometer(CAR);
      List<Measurement> samples =
          IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      Measurement.from(
                          FORCE,
                          Kinds.ACCELERATION,
                          i / 160.0,
                          Numbers.of(
                              1 + sigma * noise.nextGaussian(), sigma * noise.nextGaussian(), 9.8),
                          Numbers.NONE))
              .toList();
      assertThat(accelerometer.take(samples, 0.25).orElseThrow().gain())
          .isCloseTo(1.0514, within(1e-4));
      assertThat(accelerometer.isQuiet(0.12)).isEqualTo(sigma < 0.1);
    }
  }

  @Test
  void aTiltedMagnetometerIsCalibratedAndLevelled() {
    double pitch = Math.toRadians(8);
    double roll = Math.toRadians(-5);
    // Facing 60° east of north, in a field of 330 to the north and 780 down.
    double ahead = 330 * Math.cos(Math.toRadians(60));
    double left = 330 * Math.sin(Math.toRadians(60));
    double x = ahead * Math.cos(pitch) - 780 * Math.sin(pitch);
    double pitchedZ = -ahead * Math.sin(pitch) - 780 * Math.cos(pitch);
    double y = left * Math.cos(roll) + pitchedZ * Math.sin(roll);
    double z = -left * Math.sin(roll) + pitchedZ * Math.cos(roll);
    Measurement raw =
        Measurement.from(
            FIELD, Kinds.MAGNETIC_FIELD, 0, Numbers.of(x + 40, y / 2, z), Numbers.NONE);
    Point tilt = new Point(Math.sin(pitch), Math.cos(pitch) * Math.sin(roll));

    Compass compass = new Compass(CAR);
    assertThat(compass.read(raw, tilt).orElseThrow().heading().compassDegrees())
        .isCloseTo(60, within(1e-9));
    assertThat(compass.read(raw, Point.ORIGIN).orElseThrow().heading().compassDegrees())
        .isGreaterThan(75);
  }
}
