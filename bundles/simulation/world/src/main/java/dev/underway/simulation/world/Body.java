package dev.underway.simulation.world;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.simulation.world.SkidSteer.Side;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * One vehicle in the world. It moves in fixed steps, so its path does not depend on who asks when,
 * and it remembers the last minute, for late sensors and slow observers. Any thread may use it.
 */
public final class Body {
  private static final int STEPS_PER_SECOND = 400;
  private static final double STEP = 1.0 / STEPS_PER_SECOND;
  private static final int STEPS_REMEMBERED = 60 * STEPS_PER_SECOND;

  private final SkidSteer physics;
  private final Chance chance;
  private final double turnFactor;
  private final Random ground;
  private final Truth[] history = new Truth[STEPS_REMEMBERED];
  private final Map<Side, Order> orders = new EnumMap<>(Side.class);
  private double groundCurvature;
  private long step;

  private record Order(double speed, long step) {}

  Body(SkidSteer physics, Pose start, Chance chance) {
    this.physics = physics;
    this.chance = chance;
    turnFactor = chance.drawn("turn", physics.leastTurnFactor(), physics.mostTurnFactor());
    ground = chance.stream("ground");
    groundCurvature = physics.groundSigma() * ground.nextGaussian();
    history[0] = new Truth(start, Twist.ZERO, 0, 0, 0);
  }

  /** Moves the body on to a time in s, unless it is there already. */
  public synchronized void advanceTo(double time) {
    for (long last = stepAt(time); step < last; step++) {
      history[slot(step + 1)] = after(history[slot(step)]);
    }
  }

  /** Tells a side to run at a speed in m/s, from the time that the body has reached. */
  public synchronized void drive(Side side, double speed) {
    orders.put(side, new Order(speed, step));
  }

  /** The state at a time in s, to which the body is moved on if need be. Empty if forgotten. */
  public synchronized Optional<Truth> at(double time) {
    advanceTo(time);
    long then = stepAt(time);
    if (step - then >= STEPS_REMEMBERED) {
      return Optional.empty();
    }
    Truth truth = history[slot(then)];
    Pose pose = truth.pose().advanced(truth.motion(), time - then * STEP);
    return Optional.of(
        new Truth(pose, truth.motion(), truth.left(), truth.right(), truth.distance()));
  }

  Chance chance() {
    return chance;
  }

  private Truth after(Truth before) {
    double left = physics.approach(before.left(), wanted(Side.LEFT), STEP);
    double right = physics.approach(before.right(), wanted(Side.RIGHT), STEP);
    Twist motion = motion(left, right);
    Twist mean = motion((before.left() + left) / 2, (before.right() + right) / 2);
    double distance = Math.abs(mean.speed()) * STEP;
    crossGround(distance);
    Pose pose = before.pose().advanced(mean, STEP);
    return new Truth(pose, motion, left, right, before.distance() + distance);
  }

  private double wanted(Side side) {
    Order order = orders.get(side);
    if (order == null || (step - order.step()) * STEP >= physics.motorTimeout()) {
      return 0;
    }
    return order.speed();
  }

  private Twist motion(double left, double right) {
    double speed = (left + right) / 2;
    double kinematic = (right - left) / (2 * physics.halfTrack());
    return new Twist(speed, turnFactor * kinematic + groundCurvature * speed);
  }

  /** The ground's curvature is a Gauss-Markov process over the distance driven. */
  private void crossGround(double distance) {
    double kept = StrictMath.exp(-distance / physics.groundLength());
    double renewed = physics.groundSigma() * Math.sqrt(1 - kept * kept);
    groundCurvature = kept * groundCurvature + renewed * ground.nextGaussian();
  }

  /** The last whole step by a time; one that rounding left a hair short counts as whole. */
  private static long stepAt(double time) {
    return Math.max(0, (long) Math.floor(time * STEPS_PER_SECOND + 1e-6));
  }

  private static int slot(long step) {
    return (int) (step % STEPS_REMEMBERED);
  }
}
