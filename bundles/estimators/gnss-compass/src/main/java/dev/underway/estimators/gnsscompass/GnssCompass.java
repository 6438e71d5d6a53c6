package dev.underway.estimators.gnsscompass;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.estimators.gnsscompass.GnssCompassPlugin.Config;
import java.util.Optional;

/** Joins two readings into a pose, and owns up to their age and to the antenna's arm. */
final class GnssCompass implements Estimator {
  private final Kinematics kinematics;
  private final Latest fix = new Latest(Kinds.POSITION);
  private final Latest compass = new Latest(Kinds.HEADING);

  GnssCompass(Kinematics kinematics) {
    this.kinematics = kinematics;
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    Twist motion = kinematics.motion(cycle.lastCommand());
    Optional<Measurement> position = fix.update(cycle, Math.abs(motion.speed()));
    Optional<Measurement> heading = compass.update(cycle, Math.abs(motion.turnRate()));
    if (position.isEmpty() || heading.isEmpty()) {
      return Optional.empty();
    }
    boolean centre = cycle.parameters(Config.class).centre();
    return Optional.of(estimate(position.get(), heading.get(), motion, centre));
  }

  private Estimate estimate(
      Measurement position, Measurement heading, Twist motion, boolean centre) {
    Rotation facing = new Rotation(heading.value(0)).minus(heading.mount().yaw());
    Point antenna = new Point(position.value(0), position.value(1));
    Point arm = new Point(position.mount().x(), position.mount().y()).rotated(facing);
    double armError = arm.length() * (centre ? Math.min(1, compass.sigma()) : 1);
    return Estimate.of(
        Math.min(position.time(), heading.time()),
        new Pose(centre ? antenna.minus(arm) : antenna, facing),
        motion,
        StrictMath.hypot(fix.sigma(), armError),
        compass.sigma());
  }
}
