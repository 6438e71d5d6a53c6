package dev.underway.controllers.helmsman;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.controllers.helmsman.Helmsman.Config;

/** ALTAR's aiming point and its two P controllers (sections 5.1 and 5.2). */
final class Steering {
  /** Directions are taken over this many metres, to smooth over a path's own points. */
  private static final double CHORD = 0.1;

  /** How long before a bend the turn begins, in s: about the delay of the motors. */
  private static final double PREVIEW = 0.1;

  /** A learned turn scale below this is not believed. */
  private static final double LEAST_TURN_SCALE = 0.3;

  private Steering() {}

  static Twist towards(Reference.Path path, Estimate estimate, Config config) {
    Polyline line = path.line();
    Pose pose = estimate.pose();
    Point start = line.pointAt(0);
    double left = Math.max(line.length(), pose.position().distanceTo(line.pointAt(line.length())));
    double speed = Math.min(path.speedAt(0), config.speedGain() * left);

    double cruising = config.aimDistance() + config.aimTime() * speed;
    double ahead = Math.min(cruising, line.length() / config.endDivisor());
    Point aim = start.plus(direction(line, 0).unit().times(ahead));
    double turnRate = config.turnGain() * pose.toBody(aim).direction().radians();

    if (config.feedForward()) {
      double span = CHORD + 2 * PREVIEW * speed;
      turnRate += speed * direction(line, span).minus(direction(line, 0)).radians() / span;
    }
    if (config.slipCompensation()) {
      turnRate /= Math.max(LEAST_TURN_SCALE, estimate.bias(Bias.TURN_SCALE, 1));
    }
    return new Twist(speed, turnRate);
  }

  private static Rotation direction(Polyline line, double along) {
    return line.pointAt(along + CHORD).minus(line.pointAt(along)).direction();
  }
}
