package dev.underway.experiment;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What an experiment has found so far.
 *
 * @param reason why it ended; empty while it runs
 * @param byTruth false if it judges by the estimate
 * @param elapsed in s, as is the planned {@code duration}
 * @param sets the whole sets of four blocks that count
 * @param difference B's error less A's, in m, so negative where B is better; empty for estimators
 *     without truth
 * @param interval holds the true difference with {@link #CONFIDENCE}, at every look
 */
public record Verdict(
    Design design,
    State state,
    String reason,
    boolean byTruth,
    double elapsed,
    double duration,
    long sets,
    OptionalDouble difference,
    Optional<Interval> interval,
    Showing a,
    Showing b) {
  public static final double CONFIDENCE = 1 - ConfidenceSequence.RISK;

  /** Where an experiment stands. */
  public enum State {
    RUNNING,
    FINISHED,
    /** Ended early by a user, which leaves it valid. */
    STOPPED,
    /** An arm misbehaved. */
    FAILED,
    /** The vehicle did not take the first request. */
    REFUSED;

    public boolean isSound() {
      return this != FAILED && this != REFUSED;
    }
  }

  /**
   * How one arm did.
   *
   * @param scores empty before the first whole set
   * @param guardStops the turns in which the guard braked it
   */
  public record Showing(Optional<Scores> scores, int guardStops) {}

  public Showing showing(Side side) {
    return side == Side.A ? a : b;
  }

  /** The name of what {@link Scores#error} holds. */
  public String measure() {
    return switch (design.slot()) {
      case CONTROLLER -> "distance from the path";
      case BEHAVIOR -> "distance from the route";
      case ESTIMATOR -> byTruth ? "position error" : "claimed uncertainty";
    };
  }

  /** The arm with the smaller error, unless the guard had to brake it clearly more often. */
  public Optional<Side> winner() {
    int stops = a.guardStops() + b.guardStops();
    // Two standard deviations of the excess that chance would give either arm.
    return leader()
        .filter(it -> stops == 0 || 2 * showing(it).guardStops() - stops < 2 * Math.sqrt(stops));
  }

  /** The arm with the smaller error, if the evidence is enough to say. */
  Optional<Side> leader() {
    return interval
        .filter(it -> state.isSound() && sets >= Evidence.FEWEST_SETS && !it.contains(0))
        .map(it -> it.high() < 0 ? Side.B : Side.A);
  }

  /** The finding, in one plain sentence. */
  public String sentence() {
    return VerdictText.sentence(this);
  }

  /** The sentence, under a table of both arms' scores. */
  public String text() {
    return VerdictText.of(this);
  }

  /** The text of {@code ab.json}. */
  public String json() {
    return VerdictJson.of(this);
  }
}
