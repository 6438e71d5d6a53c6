package dev.underway.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Gathers blocks into sets. Each whole set gives one sample of B's RMS error less A's. Its sign
 * comes from the set's own coin, so between equal arms the samples are uncorrelated, however long
 * the errors themselves are correlated.
 *
 * <p>A ratio would weigh all places alike, but a few seconds of a straight tell its small error to
 * no better than a third, while a corner's repeats closely. Squares would let one bad block hide a
 * gross difference.
 */
final class Evidence {
  /** With fewer sets, the coins alone would too often make all samples agree. */
  static final int FEWEST_SETS = 6;

  /** A block that was scored for fewer s is lost, and its set with it, unless it was cut. */
  private static final double SHORTEST_BLOCK = 0.5;

  /**
   * One pass over a stretch.
   *
   * @param isCut whether the guard kept the arm from driving it freely
   */
  record Block(long number, Tally tally, boolean isCut) {
    private double meanSquare() {
      return isCut ? tally.peak() * tally.peak() : tally.meanSquare();
    }

    /** Being stopped early must not pay, so a cut block never beats the other arm's pass. */
    double chargeAgainst(Block rival) {
      return isCut ? Math.max(meanSquare(), rival.meanSquare()) : meanSquare();
    }
  }

  /** One arm's two blocks of a set, and their root mean square error. */
  private record Half(Side side, double error, List<Tally> tallies) {}

  private final Schedule schedule;
  private final double duration;
  private final Map<Long, List<Block>> open = new HashMap<>();
  private final List<Half> counted = new ArrayList<>();
  private @Nullable ConfidenceSequence differences;

  Evidence(Schedule schedule, double duration) {
    this.schedule = schedule;
    this.duration = duration;
  }

  void add(Block block) {
    if (!block.isCut() && block.tally().seconds() < SHORTEST_BLOCK) {
      return;
    }
    long number = schedule.setOf(block.number());
    List<Block> set = open.computeIfAbsent(number, it -> new ArrayList<>());
    set.add(block);
    if (set.size() == Schedule.BLOCKS_PER_SET) {
      count(set);
      open.remove(number);
    }
  }

  long sets() {
    return counted.size() / 2;
  }

  /** B's error less A's, in m. */
  OptionalDouble difference() {
    return differences == null ? OptionalDouble.empty() : differences.mean();
  }

  Optional<Interval> interval() {
    return Optional.ofNullable(differences).flatMap(ConfidenceSequence::interval);
  }

  Optional<Scores> scores(Side side) {
    List<Half> halves = counted.stream().filter(it -> it.side() == side).toList();
    double error = halves.stream().mapToDouble(Half::error).average().orElse(0);
    List<Tally> blocks = halves.stream().flatMap(it -> it.tallies().stream()).toList();
    return halves.isEmpty() ? Optional.empty() : Optional.of(Tally.scores(error, blocks));
  }

  private void count(List<Block> set) {
    if (differences == null) {
      differences = new ConfidenceSequence(schedule.setsWithin(duration, lapTimeSoFar()));
    }
    Half a = half(set, Side.A);
    Half b = half(set, Side.B);
    if (differences.add(b.error() - a.error())) {
      counted.addAll(List.of(a, b));
    }
  }

  /** The blocks are in the order of driving, so each one's rival is two further on. */
  private Half half(List<Block> set, Side side) {
    double squares = 0;
    List<Tally> tallies = new ArrayList<>();
    for (int i = 0; i < set.size(); i++) {
      if (schedule.sideOf(set.get(i).number()) == side) {
        squares += set.get(i).chargeAgainst(set.get((i + 2) % set.size()));
        tallies.add(set.get(i).tally());
      }
    }
    return new Half(side, Math.sqrt(squares / tallies.size()), tallies);
  }

  /** A lap has been driven before the first set is whole, and tells how many will fit. */
  private double lapTimeSoFar() {
    return Tally.lapTime(
        open.values().stream()
            .flatMap(List::stream)
            .filter(it -> !it.isCut())
            .map(Block::tally)
            .toList());
  }
}
