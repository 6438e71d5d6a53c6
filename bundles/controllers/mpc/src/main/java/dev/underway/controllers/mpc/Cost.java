package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Pose;
import dev.underway.controllers.mpc.Mpc.Config;
import java.util.List;

/** What is wrong with a plan, as residuals whose squares add up to its cost. */
final class Cost {
  private static final int TERMS = 5;

  /** Added to a speed in m/s before a share of it is tolerated, so that some always is. */
  private static final double CRAWL = 0.2;

  /** Changes of speed are smoothed over about this long, in s. */
  private static final double SPEED_SMOOTHING = 0.05;

  /**
   * The most tolerances that the vehicle counts as being off the path. Further off they widen, or
   * else it would swerve back, or stand still rather than first get further off.
   */
  private static final double FAR = 2;

  private final Model model;
  private final State start;
  private final List<Target> targets;
  private final double offsetTolerance;
  private final double headingTolerance;
  private final double speedTolerance;
  private final double turnTolerance;

  Cost(Model model, State start, Target here, List<Target> targets, Config config) {
    this.model = model;
    this.start = start;
    this.targets = targets;
    double aside = Math.abs(here.offset(start.pose())) / config.offsetTolerance();
    double askew = Math.abs(here.headingError(start.pose())) / config.headingTolerance();
    double widening = Math.max(1, Math.max(aside, askew) / FAR);
    offsetTolerance = config.offsetTolerance() * widening;
    headingTolerance = config.headingTolerance() * Math.sqrt(widening);
    speedTolerance = config.speedTolerance();
    turnTolerance = config.turnTolerance();
  }

  double[] residuals(Plan plan) {
    List<Pose> poses = plan.predict(model, start);
    double[] residuals = new double[TERMS * plan.steps()];
    int next = 0;
    for (int step = 0; step < plan.steps(); step++) {
      Target target = targets.get(step);
      Input input = plan.input(step);
      Input before = plan.before(step);
      double seconds = plan.duration(step);
      double weight = Math.sqrt(seconds);
      double speedWeight = weight / (speedTolerance * (target.speed() + CRAWL));
      double turning = model.turnGain(target.speed()) * (input.turn() - before.turn()) / seconds;
      double speeding = (input.speed() - before.speed()) / seconds;
      residuals[next++] = weight * target.offset(poses.get(step)) / offsetTolerance;
      residuals[next++] = weight * target.headingError(poses.get(step)) / headingTolerance;
      residuals[next++] = weight * turning / turnTolerance;
      residuals[next++] = speedWeight * (input.speed() - target.speed());
      residuals[next++] = speedWeight * SPEED_SMOOTHING * speeding;
    }
    return residuals;
  }
}
