package dev.underway.math.filtering;

import static java.util.Objects.requireNonNull;

import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.StandardModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells a filter that is wrong from a sensor that is. Outliers now and then, or from one anchor
 * among several, are the sensors' fault. When most readings disagree for long, it is the filter's.
 */
final class Agreement {
  /** For how long, in s, the sensors of position may disagree. */
  private static final double PATIENCE = 1;

  /**
   * Steel nearby can mislead a compass for long. So it may disagree for as long as it has agreed
   * before, up to this many s.
   */
  private static final double COMPASS_PATIENCE = 15;

  /** The least that the heading is doubted by when the position was lost, in rad. */
  private static final double HEADING_DOUBT = 0.2;

  /** How far from the vehicle's pose a sensor usually sits, at most, in m. */
  private static final double ARM = 1;

  private final Dispute position = new Dispute();
  private final Dispute heading = new Dispute();

  void note(List<Residual> residuals) {
    for (Residual residual : residuals) {
      boolean compass = residual.measurement().kind().equals(Kinds.HEADING);
      (compass ? heading : position).note(residual);
    }
  }

  /** Whether the position may soon be given up, so that a new start should be looked for. */
  boolean isInDoubt() {
    return position.share > Dispute.DOUBTFUL;
  }

  boolean isLost() {
    return position.hasLasted(PATIENCE) || isHeadingLost();
  }

  /** Makes a lost belief as uncertain as the disagreement shows it to be. */
  void widen(Belief belief, boolean moving) {
    if (isHeadingLost()) {
      widenHeading(belief, moving);
    }
    if (position.hasLasted(PATIENCE)) {
      belief.widen(Belief.X, position.size * position.size);
      belief.widen(Belief.Y, position.size * position.size);
      belief.widen(Belief.HEADING, HEADING_DOUBT * HEADING_DOUBT);
      unlearn(belief, requireNonNull(position.outlier), 0);
    }
  }

  /** Ends the disputes that the filter has lost. */
  void settle() {
    if (isHeadingLost()) {
      heading.share = 0;
    }
    if (position.hasLasted(PATIENCE)) {
      position.share = 0;
    }
  }

  /** If the path driven bears the heading out, it is the compass's offset that has changed. */
  private void widenHeading(Belief belief, boolean moving) {
    double variance = heading.size * heading.size;
    boolean borneOut =
        moving
            && position.agreed > PATIENCE
            && !isInDoubt()
            && heading.latest - position.latest < PATIENCE;
    if (!borneOut) {
      belief.widen(Belief.HEADING, variance);
      // The position was worked out from a sensor's along the wrong heading.
      belief.widen(Belief.X, variance * ARM * ARM);
      belief.widen(Belief.Y, variance * ARM * ARM);
    }
    unlearn(belief, requireNonNull(heading.outlier), borneOut ? variance : 0);
  }

  /** Makes a sensor's biases as uncertain as at first, plus some, since they took up the error. */
  private static void unlearn(Belief belief, Measurement reading, double extra) {
    List<Bias.Prior> priors =
        StandardModel.of(reading.kind()).map(model -> model.biases(reading)).orElse(List.of());
    for (Bias.Prior prior : priors) {
      int state = belief.include(prior);
      double learned = prior.sigma() * prior.sigma() - belief.covariance(state, state);
      belief.widen(state, Math.max(0, learned) + extra);
    }
  }

  private boolean isHeadingLost() {
    return heading.hasLasted(Math.min(heading.agreed, COMPASS_PATIENCE));
  }

  /** The running share of outliers among some sensors' readings. */
  private static final class Dispute {
    static final double DOUBTFUL = 0.15;
    static final double SERIOUS = 0.6;

    /** The weight of the newest reading. */
    static final double GAIN = 0.1;

    double share;
    double size;
    @Nullable Measurement outlier;
    double latest = Double.NEGATIVE_INFINITY;

    /** For how long the readings have agreed in all, in s. */
    double agreed;

    private double since;

    void note(Residual residual) {
      double time = Math.max(latest, residual.measurement().time());
      double passed = time - latest < PATIENCE ? time - latest : 0;
      latest = time;
      if (share < SERIOUS) {
        since = latest;
      }
      if (residual.isOutlier()) {
        share += GAIN * (1 - share);
        size = residual.size();
        outlier = residual.measurement();
      } else {
        share -= GAIN * share;
        agreed += passed;
      }
    }

    boolean hasLasted(double seconds) {
      return share >= SERIOUS && latest - since >= seconds;
    }
  }
}
