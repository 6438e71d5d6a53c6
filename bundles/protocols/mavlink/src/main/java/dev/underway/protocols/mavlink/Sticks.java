package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Twist;
import dev.underway.api.operations.Operations;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import io.dronefleet.mavlink.common.ManualControl;
import io.dronefleet.mavlink.common.RcChannelsOverride;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Driving by hand, on ArduPilot Rover's axes. The guard stops the vehicle when sticks go quiet. */
final class Sticks {
  /** The share of a stick's travel that counts as its centre. */
  private static final double DEAD_BAND = 0.05;

  /** Sticks that were quiet for so many s must be centred again, and another's may take over. */
  private static final double QUIET = 1;

  private final Operations vehicle;
  private final Helm helm;
  private final Stations stations;
  private final Config config;
  private final DoubleSupplier clock;
  private @Nullable Sender driver;
  private double lastHeard;
  private boolean moving;

  Sticks(Operations vehicle, Helm helm, Stations stations, Config config, DoubleSupplier clock) {
    this.vehicle = vehicle;
    this.helm = helm;
    this.stations = stations;
    this.config = config;
    this.clock = clock;
  }

  /** From QGroundControl. */
  void take(Sender from, ManualControl axes) {
    take(from, axes.z() / 1000.0, axes.y() / 1000.0);
  }

  /** From Mission Planner, as pulses in µs. */
  void take(Sender from, RcChannelsOverride channels) {
    take(from, (channels.chan3Raw() - 1500) / 500.0, (channels.chan1Raw() - 1500) / 500.0);
  }

  private void take(Sender from, double throttle, double right) {
    Twist motion =
        new Twist(
            config.manualSpeed() * travel(throttle), config.manualTurnRate() * travel(-right));
    double now = clock.getAsDouble();
    if (!helm.takesSticks() || now - lastHeard > QUIET) {
      driver = null;
      moving = false;
    }
    // A throttle that rests at half, as it does for aircraft, must not set the vehicle off.
    if (driver == null && helm.takesSticks() && motion.isZero()) {
      driver = from;
    }
    if (!from.equals(driver)) {
      if (!motion.isZero()) {
        stations.warn("Refused: " + whyNot());
      }
      return;
    }
    lastHeard = now;
    // Sticks at rest are streamed all the time, and must not undo a mode chosen elsewhere.
    if (moving || !motion.isZero()) {
      var unused = vehicle.drive(motion);
    }
    moving = !motion.isZero();
  }

  private String whyNot() {
    if (!helm.takesSticks()) {
      return "sticks need Manual, and arming";
    }
    return driver == null ? "centre the sticks first" : "another station has the sticks";
  }

  /** From −1 to 1. What lies beyond is how both messages say that an axis has no value. */
  private static double travel(double position) {
    double size = Math.abs(position);
    return size <= DEAD_BAND || size > 1
        ? 0
        : Math.copySign((size - DEAD_BAND) / (1 - DEAD_BAND), position);
  }
}
