package dev.underway.controllers.mpc;

import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.controllers.mpc.Mpc.Config;
import dev.underway.math.control.Manoeuvres;
import org.jspecify.annotations.Nullable;

/** Carries the plan from cycle to cycle. */
final class Pilot implements Controller {
  /** A learned turn scale below this is not believed. */
  private static final double LEAST_TURN_SCALE = 0.3;

  private final Vehicle vehicle;
  private final double period;
  private @Nullable Memory memory;

  /** What the cycle at a time in s left for the next. */
  private record Memory(double time, Plan plan, Backlog backlog) {
    /** No controller is asked while the vehicle halts, so cycles may have gone by unseen. */
    boolean leadsTo(Cycle cycle) {
      return cycle.time() - time < 1.5 * cycle.elapsed();
    }
  }

  Pilot(Vehicle vehicle, double period) {
    this.vehicle = vehicle;
    this.period = period;
  }

  @Override
  public void resume(Handover handover) {
    memory = null;
  }

  @Override
  public Command step(Cycle cycle, Estimate estimate, Reference reference) {
    if (!(reference instanceof Reference.Path path)) {
      return Manoeuvres.follow(reference, estimate, vehicle);
    }
    if (path.line().length() == 0) {
      return Command.STOP;
    }
    Config config = cycle.parameters(Config.class);
    Model model = model(estimate, config);
    Input last = model.input(cycle.lastCommand()).forwards();
    if (memory == null || !memory.leadsTo(cycle)) {
      memory = new Memory(cycle.time(), Plan.holding(last), new Backlog(last, config.delay()));
    }

    Backlog backlog = memory.backlog();
    backlog.add(last, cycle.elapsed(), config.delay(), model);
    State start = backlog.outcome(estimate.pose(), model);

    double[] durations = Plan.durations(period, config.horizon(), config.steps());
    Plan plan = memory.plan().after(cycle.elapsed(), last, durations);
    Optimiser optimiser = new Optimiser(model, vehicle.limits(), path, start, config);
    for (int i = 0; i < config.iterations(); i++) {
      plan = optimiser.improve(plan);
    }
    memory = new Memory(cycle.time(), plan, backlog);
    return model.command(plan.input(0).forwards());
  }

  private Model model(Estimate estimate, Config config) {
    double turnScale = Math.max(LEAST_TURN_SCALE, estimate.bias(Bias.TURN_SCALE, 1));
    return vehicle.kinematics() instanceof Kinematics.Differential sides
        ? new SkidSteer(sides, vehicle.limits(), turnScale)
        : new Car(
            (Kinematics.Ackermann) vehicle.kinematics(),
            vehicle.limits(),
            turnScale,
            config.steeringLag());
  }
}
