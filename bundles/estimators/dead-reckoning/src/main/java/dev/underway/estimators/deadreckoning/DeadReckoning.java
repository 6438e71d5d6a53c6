package dev.underway.estimators.deadreckoning;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Progress;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.MotionModel;
import dev.underway.math.estimation.MotionSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Carries a pose and its growing uncertainty forward by the motion alone. */
final class DeadReckoning implements Estimator {
  /** How long, in s, the past stays open to readings of motion that arrive late. */
  private static final double OPEN = 1;

  /** How well a vehicle is taken to stand on an assumed start, in m and in rad. */
  private static final double START_SIGMA = 0.01;

  private record Past(double time, Belief belief) {}

  private final Context context;
  private final List<Past> history = new ArrayList<>();
  private Handover handover = new Handover(Optional.empty(), Progress.START, Command.STOP);
  private @Nullable MotionSource source;

  DeadReckoning(Context context) {
    this.context = context;
  }

  @Override
  public void resume(Handover newHandover) {
    handover = newHandover;
    source = null;
    history.clear();
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    if (source == null) {
      if (handover.estimate().isEmpty() && !isFromTheStart(cycle)) {
        return Optional.empty();
      }
      Estimate start = handover.estimate().orElseGet(() -> assumedStart(cycle));
      double time = Math.min(start.time(), cycle.time());
      source = new MotionSource(context, time, handover.command());
      history.add(new Past(time, Belief.of(start)));
    }
    DeadReckoningPlugin.Config config = cycle.parameters(DeadReckoningPlugin.Config.class);
    MotionModel model =
        new MotionModel(context.vehicle().kinematics(), config.distanceSigma(), config.turnSigma());

    double changed = source.update(cycle);
    int from = history.size() - 1;
    while (from > 0 && history.get(from).time > changed) {
      from--;
    }
    Belief belief = history.get(from).belief;
    history.add(new Past(cycle.time(), belief));
    for (int i = from + 1; i < history.size(); i++) {
      double start = history.get(i - 1).time;
      double end = history.get(i).time;
      belief = belief.copy();
      if (end > start) {
        model.predict(belief, source.between(start, end));
      }
      history.set(i, new Past(end, belief));
    }
    while (history.get(1).time < cycle.time() - OPEN) {
      history.remove(0);
    }
    source.forgetBefore(history.get(0).time);
    Twist velocity = model.velocity(belief, source.at(cycle.time()));
    return Optional.of(belief.toEstimate(cycle.time(), velocity));
  }

  /**
   * Only a user who starts with this estimator means that the vehicle stands on the route's start.
   */
  private static boolean isFromTheStart(Cycle cycle) {
    return cycle.time() <= cycle.elapsed();
  }

  private static Estimate assumedStart(Cycle cycle) {
    Pose pose = cycle.mission().map(mission -> mission.route().start()).orElse(Pose.ORIGIN);
    return Estimate.of(cycle.time() - cycle.elapsed(), pose, Twist.ZERO, START_SIGMA, START_SIGMA);
  }
}
