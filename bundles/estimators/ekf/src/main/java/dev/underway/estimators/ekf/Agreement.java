package dev.underway.estimators.ekf;

import dev.underway.api.sensing.Kinds;
import dev.underway.math.estimation.Belief;
import java.util.List;

/**
 * Tells a filter that is wrong from a sensor that is. Outliers now and then, or from one anchor
 * among several, are the sensors' fault. When most readings disagree for long, it is the filter's.
 */
final class Agreement {
  /** For how long, in s, the sensors of position, or a compass not yet believed, may disagree. */
  private static final double PATIENCE = 1;

  /** The same for a compass that has agreed before, since steel nearby can mislead it for long. */
  private static final double COMPASS_PATIENCE = 15;

  /** The least that the heading is doubted by when the position was lost, in rad. */
  private static final double HEADING_DOUBT = 0.2;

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

  /** Makes a lost belief as uncertain as the disagreement shows it to be, and ends the dispute. */
  void widen(Belief belief) {
    if (isHeadingLost()) {
      belief.widen(Belief.HEADING, heading.size * heading.size);
      heading.settle();
    }
    if (position.hasLasted(PATIENCE)) {
      belief.widen(Belief.X, position.size * position.size);
      belief.widen(Belief.Y, position.size * position.size);
      belief.widen(Belief.HEADING, HEADING_DOUBT * HEADING_DOUBT);
      position.settle();
    }
  }

  private boolean isHeadingLost() {
    return heading.hasLasted(heading.hasAgreed ? COMPASS_PATIENCE : PATIENCE);
  }

  /** The running share of outliers among some sensors' readings. */
  private static final class Dispute {
    static final double DOUBTFUL = 0.15;
    static final double SERIOUS = 0.6;

    /** The weight of the newest reading. */
    static final double GAIN = 0.1;

    double share;
    double size;
    boolean hasAgreed;
    private double since;
    private double latest;

    void note(Residual residual) {
      latest = residual.measurement().time();
      if (share < SERIOUS) {
        since = latest;
      }
      if (residual.isOutlier()) {
        share += GAIN * (1 - share);
        size = residual.size();
      } else {
        share -= GAIN * share;
        hasAgreed = true;
      }
    }

    boolean hasLasted(double seconds) {
      return share >= SERIOUS && latest - since >= seconds;
    }

    void settle() {
      share = 0;
    }
  }
}
