package dev.underway.controllers.mpc;

import dev.underway.api.geometry.Pose;
import dev.underway.api.guidance.Reference;
import dev.underway.api.vehicle.Limits;
import dev.underway.controllers.mpc.Mpc.Config;
import java.util.ArrayList;
import java.util.List;

/** One cycle's problem, solved by Gauss-Newton steps that each keep to the vehicle's limits. */
final class Optimiser {
  /** The change of an unknown over which slopes are taken. */
  private static final double NUDGE = 1e-6;

  /** A vehicle that is too fast must slow down with at least this share of its braking. */
  private static final double BRAKING_SHARE = 0.45;

  private final Model model;
  private final Limits limits;
  private final Reference.Path path;
  private final State start;
  private final Config config;

  /** The start's distance along the path, in m. */
  private final double along;

  Optimiser(Model model, Limits limits, Reference.Path path, State start, Config config) {
    this.model = model;
    this.limits = limits;
    this.path = path;
    this.start = start;
    this.config = config;
    double lead = start.pose().position().distanceTo(path.line().pointAt(0));
    along = Target.locate(path.line(), start.pose(), 0, lead);
  }

  Plan improve(Plan plan) {
    List<Target> targets = targets(plan);
    Cost cost = new Cost(model, start, Target.at(path.line(), along, 0), targets, config);
    double[] residuals = cost.residuals(plan);
    QuadraticProgram program = new QuadraticProgram(residuals, slopes(cost, plan, residuals));
    double braked = plan.before(0).speed();
    for (int step = 0; step < plan.steps(); step++) {
      braked -= BRAKING_SHARE * limits.braking() * plan.duration(step);
      limit(program, plan, step, Band.ofSpeed(0, Math.max(braked, targets.get(step).speed())));
      for (Band band : model.limits(plan.input(step))) {
        limit(program, plan, step, band);
      }
      for (Band band : model.rateLimits(plan.before(step))) {
        limitRate(program, plan, step, band);
      }
    }
    return plan.plus(program.solve());
  }

  /** Places lie beside the plan's poses. Speeds follow a schedule, which no plan can put off. */
  private List<Target> targets(Plan plan) {
    List<Pose> poses = plan.predict(model, start);
    List<Target> targets = new ArrayList<>(plan.steps());
    double place = along;
    double scheduled = along;
    double speed = plan.before(0).speed();
    for (int step = 0; step < plan.steps(); step++) {
      double seconds = plan.duration(step);
      double wanted = Math.min(limits.speed(), path.speedAt(scheduled + speed * seconds));
      double reached = Math.min(wanted, speed + limits.acceleration() * seconds);
      scheduled += (speed + reached) / 2 * seconds;
      speed = reached;
      double travel = Math.abs(plan.input(step).speed()) * seconds;
      place = Target.locate(path.line(), poses.get(step), place, travel);
      targets.add(Target.at(path.line(), place, speed));
    }
    return targets;
  }

  /** For each unknown, how the residuals change with it. */
  private static double[][] slopes(Cost cost, Plan plan, double[] residuals) {
    double[][] slopes = new double[plan.unknowns()][];
    for (int unknown = 0; unknown < slopes.length; unknown++) {
      double[] nudge = new double[slopes.length];
      nudge[unknown] = NUDGE;
      double[] slope = cost.residuals(plan.plus(nudge));
      for (int i = 0; i < slope.length; i++) {
        slope[i] = (slope[i] - residuals[i]) / NUDGE;
      }
      slopes[unknown] = slope;
    }
    return slopes;
  }

  private static void limit(QuadraticProgram program, Plan plan, int step, Band band) {
    double now = band.valueAt(plan.input(step));
    double[] factors = {band.perSpeed(), band.perTurn()};
    program.require(Plan.speedIndex(step), factors, band.low() - now, band.high() - now);
  }

  private static void limitRate(QuadraticProgram program, Plan plan, int step, Band band) {
    double now = band.valueAt(plan.input(step)) - band.valueAt(plan.before(step));
    double low = band.low() * plan.duration(step) - now;
    double high = band.high() * plan.duration(step) - now;
    if (step == 0) {
      program.require(0, new double[] {band.perSpeed(), band.perTurn()}, low, high);
    } else {
      double[] factors = {-band.perSpeed(), -band.perTurn(), band.perSpeed(), band.perTurn()};
      program.require(Plan.speedIndex(step - 1), factors, low, high);
    }
  }
}
