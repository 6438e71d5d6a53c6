package dev.underway.tests.filters;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Mount;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Devices for a {@link Drive}. Each reads once a cycle. */
final class Sensors {
  static final double COMPASS_OFFSET = Math.toRadians(3.5);
  static final double RANGE_SCALE = 1.06;
  static final double GYRO_BIAS = 0.008;
  static final Mount MAST = new Mount(-0.45, 0.3, 0.5, new Rotation(0.4));

  private Sensors() {}

  static Consumer<Drive> gnss() {
    return gnss(time -> 0.05);
  }

  static Consumer<Drive> gnss(DoubleFunction<Double> delay) {
    return drive -> {
      Pose at = MAST.on(drive.truth);
      drive.send(Kinds.POSITION, "gnss", MAST, "", delay.apply(drive.time()), 0.01, at.x(), at.y());
    };
  }

  /** One that is 12° off for the first 0.2 s of every 3 s. */
  static Consumer<Drive> compass() {
    return compass(time -> time % 3 < 0.21 ? 12.0 : 0);
  }

  static Consumer<Drive> compass(DoubleFunction<Double> degreesOff) {
    return drive -> {
      double off = COMPASS_OFFSET + Math.toRadians(degreesOff.apply(drive.time()));
      double reading = Rotation.wrap(MAST.on(drive.truth).heading().radians() + off);
      drive.send(Kinds.HEADING, "compass", MAST, "", 0, Math.toRadians(0.5), reading);
    };
  }

  /** To all anchors at one instant, late, and now and then by way of an echo. */
  static Consumer<Drive> ranges() {
    return drive ->
        drive
            .site()
            .anchors()
            .forEach(
                (name, anchor) -> {
                  double level = MAST.on(drive.truth).position().distanceTo(anchor.position());
                  double range = RANGE_SCALE * StrictMath.hypot(level, anchor.height() - MAST.z());
                  double echo = drive.random.nextDouble() < 0.03 ? 1.5 : 0;
                  double delay = drive.random.nextDouble(0.1, 0.2);
                  drive.send(Kinds.RANGE, "uwb", MAST, name, delay, 0.03, range + echo);
                });
  }

  static Consumer<Drive> bearings() {
    return drive ->
        drive
            .site()
            .anchors()
            .forEach(
                (name, anchor) -> {
                  double bearing =
                      MAST.on(drive.truth).toBody(anchor.position()).direction().radians();
                  drive.send(Kinds.BEARING, "camera", MAST, name, 0, 0.01, bearing);
                });
  }

  static Consumer<Drive> gyro() {
    return drive ->
        drive.send(
            Kinds.TURN_RATE,
            "gyro",
            Mount.CENTRE,
            "",
            0,
            0.003,
            drive.velocity.turnRate() + GYRO_BIAS);
  }

  static Consumer<Drive> wheels() {
    return drive -> {
      for (double y : new double[] {0.34, -0.34}) {
        double speed = drive.wheels.speed() - y * drive.wheels.turnRate();
        Mount mount = new Mount(0, y, 0, Rotation.ZERO);
        drive.send(Kinds.WHEEL_SPEED, y > 0 ? "left" : "right", mount, "", 0.03, 0.02, speed);
      }
    };
  }
}
