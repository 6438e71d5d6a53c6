package dev.underway.math.filtering;

import static java.util.Objects.requireNonNull;

import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Motion;
import dev.underway.math.estimation.StandardModel;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells a filter that is wrong from a sensor that is. Outliers now and then, or from one anchor
 * among several, are the sensors' fault. When most readings disagree for long, it is the filter's.
 */
final class Agreement {
  /** For how long, in s, the sensors of position may disagree. */
  private static final double PATIENCE = 1;

  /**
   * Steel nearby can mislead a compass for long. It may disagree with a confirmed heading for this
   * many s. Any other heading is only the compass's earlier word, and holds no longer than that
   * did.
   */
  private static final double COMPASS_PATIENCE = 15;

  /** The same with a gyro, which unlike wheels misses no skid. */
  private static final double GYRO_PATIENCE = 60;

  /** For how long, in s, the compass must agree with another witness to confirm a heading. */
  private static final double CONFIRMATION = 0.5;

  /** The least that the heading is doubted by when the position was lost, in rad. */
  private static final double HEADING_DOUBT = 0.2;

  /** How far from the vehicle's pose a sensor usually sits, at most, in m. */
  private static final double ARM = 1;

  /** Below this speed, in m/s, the path driven tells little of the heading. */
  private static final double CREEPING = 0.1;

  private final Dispute position = new Dispute();
  private final Dispute heading = new Dispute();

  /** Whether the heading is still one that the filter was given, and so not the compass's own. */
  private boolean given;

  /** Whether the compass has agreed with a given heading, or with the path driven. */
  private boolean confirmed;

  private boolean moving;
  private boolean gyro;

  /** For a filter that begins from this estimate, if from any. */
  Agreement(Optional<Estimate> start) {
    given = start.filter(it -> it.headingSigma() < HEADING_DOUBT).isPresent();
  }

  /** Takes in one cycle's residuals, and the motion at its end. */
  void note(List<Residual> residuals, Motion motion) {
    moving = Math.abs(motion.distance()) > CREEPING * motion.seconds();
    gyro = motion.gyro().isPresent();
    for (Residual residual : residuals) {
      boolean compass = residual.measurement().kind().equals(Kinds.HEADING);
      (compass ? heading : position).note(residual);
    }
    boolean compassAgrees = heading.agreed > CONFIRMATION && heading.share < Dispute.DOUBTFUL;
    confirmed = confirmed || (compassAgrees && (given || isBorneOut()));
  }

  /** Whether the position may soon be given up, so that a new start should be looked for. */
  boolean isInDoubt() {
    return position.share > Dispute.DOUBTFUL;
  }

  boolean isLost() {
    return position.hasLasted(PATIENCE) || isHeadingLost();
  }

  /** Makes a lost belief as uncertain as the disagreement shows it to be. */
  void widen(Belief belief) {
    if (isHeadingLost()) {
      widenHeading(belief);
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
    given = false;
    confirmed = false;
  }

  /** If the path driven bears the heading out, it is the compass's offset that has changed. */
  private void widenHeading(Belief belief) {
    double variance = heading.size * heading.size;
    boolean borneOut = isBorneOut();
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
    if (!confirmed) {
      return heading.hasLasted(Math.min(heading.agreed, COMPASS_PATIENCE));
    }
    return heading.hasLasted(gyro ? GYRO_PATIENCE : COMPASS_PATIENCE);
  }

  /** Whether the vehicle moves, and its sensors of position find it where the heading leads. */
  private boolean isBorneOut() {
    return moving
        && position.agreed > PATIENCE
        && !isInDoubt()
        && heading.latest - position.latest < PATIENCE;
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
