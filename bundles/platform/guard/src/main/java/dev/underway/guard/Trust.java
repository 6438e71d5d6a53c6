package dev.underway.guard;

import dev.underway.api.sensing.Estimate;
import dev.underway.kernel.Guard;
import java.util.Optional;

/** Judges whether an estimate is good enough to drive by. */
final class Trust {
  /** After a stop, the uncertainty must fall to this share of its limit, so there is no stutter. */
  private static final double RECOVERED = 0.8;

  private boolean tooUncertain;

  /** Why the estimate is not good enough, if it is not. */
  Optional<String> doubt(Guard.Situation situation, double time, GuardConfig config) {
    if (situation.estimate().isEmpty()) {
      return Optional.of("there is no estimate");
    }
    Estimate estimate = situation.estimate().get();
    if (time - estimate.time() > config.maxEstimateAge()) {
      return Optional.of("the estimate is older than guard.max_estimate_age");
    }
    double limit = config.maxUncertainty() * (tooUncertain ? RECOVERED : 1);
    tooUncertain = uncertainty(situation) > limit;
    return tooUncertain
        ? Optional.of("the position is less certain than guard.max_uncertainty")
        : Optional.empty();
  }

  /** In m, with what is left of a swap's difference. */
  static double uncertainty(Guard.Situation situation) {
    return situation.estimate().orElseThrow().positionSigma() + situation.unshed();
  }
}
