package dev.underway.estimators.ekf;

import dev.underway.api.guidance.Progress;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.MotionSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the filters, starts them where the pose is unknown, and again where it has been lost. */
final class Ekf implements Estimator {
  /** A move of more than these m and sigmas in one cycle is announced by an empty answer. */
  private static final double LEAP = 3;

  private static final double LEAP_SIGMAS = 8;

  /** Below this speed, in m/s, the path driven tells little of the heading. */
  private static final double CREEPING = 0.1;

  private final Context context;
  private Handover handover = new Handover(Optional.empty(), Progress.START, Command.STOP);
  private @Nullable MotionSource source;
  private Hypotheses hypotheses = new Hypotheses();
  private Agreement agreement = new Agreement();
  private final StartFinder finder;
  private @Nullable Estimate last;
  private boolean found;

  Ekf(Context context) {
    this.context = context;
    finder = new StartFinder(context);
  }

  @Override
  public void resume(Handover newHandover) {
    handover = newHandover;
    source = null;
    hypotheses = new Hypotheses();
    agreement = new Agreement();
    finder.clear();
    last = handover.estimate().orElse(null);
    found = last != null;
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    if (source == null) {
      source = begin(cycle);
    }
    EkfPlugin.Config config = cycle.parameters(EkfPlugin.Config.class);
    double changed = source.update(cycle);
    Fusion fusion = new Fusion(context, cycle, source, config);
    Findings findings = hypotheses.step(cycle, changed, fusion, config.maxDelay());
    agreement.note(findings.residuals());

    if (hypotheses.isEmpty() || agreement.isInDoubt()) {
      finder.note(cycle, source);
    } else {
      finder.clear();
    }
    if (hypotheses.isEmpty()) {
      finder.candidates().forEach(belief -> hypotheses.add(cycle.time(), belief));
    }
    Optional<Estimate> answer = answer(cycle.time(), fusion);
    if (!hypotheses.isEmpty() && agreement.isLost()) {
      recover(cycle);
    }

    source.forgetBefore(Math.min(hypotheses.oldest(), cycle.time() - config.maxDelay()));

    findings.signal(cycle);
    cycle.signal("hypotheses", hypotheses.size());
    return answer;
  }

  private MotionSource begin(Cycle cycle) {
    double start = cycle.time() - cycle.elapsed();
    if (handover.estimate().isPresent()) {
      start = Math.min(handover.estimate().get().time(), cycle.time());
      hypotheses.addAround(start, Belief.of(handover.estimate().get()));
    }
    return new MotionSource(context, start, handover.command());
  }

  /** Gives way to sensors that have disagreed for too long to be the ones at fault. */
  private void recover(Cycle cycle) {

    boolean moving = last != null && Math.abs(last.velocity().speed()) > CREEPING;
    hypotheses.restart(cycle.time(), belief -> agreement.widen(belief, moving));
    agreement.settle();
    finder.candidates().forEach(belief -> hypotheses.add(cycle.time(), belief));
    cycle.signal("recovered", 1);
  }

  private Optional<Estimate> answer(double time, Fusion fusion) {
    found = found || hypotheses.agreeOnPosition();
    if (!found) {
      return Optional.empty();
    }
    Belief belief = hypotheses.overall();
    Estimate estimate = belief.toEstimate(time, fusion.velocity(belief, time));
    boolean leapt = last != null && isLeap(last, estimate);
    last = estimate;
    return leapt ? Optional.empty() : Optional.of(estimate);
  }

  private static boolean isLeap(Estimate from, Estimate to) {
    double driven = Math.abs(to.velocity().speed()) * (to.time() - from.time());
    double moved = from.pose().position().distanceTo(to.pose().position());
    return moved > LEAP + driven + LEAP_SIGMAS * from.positionSigma();
  }
}
