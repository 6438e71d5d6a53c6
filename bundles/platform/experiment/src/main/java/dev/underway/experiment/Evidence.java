package dev.underway.experiment;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gathers blocks into sets. Each whole set gives one sample of B's error less A's. Its sign comes
 * from the set's own coin, so between equal arms the samples are uncorrelated, however long the
 * errors themselves are correlated.
 */
final class Evidence {
  /** With fewer sets, the coins alone would too often make all samples agree. */
  static final int FEWEST_SETS = 6;

  /** A block that was scored for fewer s is lost, and its set with it. */
  private static final double SHORTEST_BLOCK = 0.5;

  private record Block(Side side, Tally tally) {}

  private final Schedule schedule;
  private final ConfidenceSequence differences;
  private final Map<Long, List<Block>> open = new HashMap<>();
  private final List<Block> counted = new ArrayList<>();

  Evidence(Schedule schedule, double duration) {
    this.schedule = schedule;
    differences = new ConfidenceSequence(schedule.setsWithin(duration));
  }

  void add(long block, Tally tally) {
    if (tally.seconds() < SHORTEST_BLOCK) {
      return;
    }
    List<Block> set = open.computeIfAbsent(schedule.setOf(block), it -> new ArrayList<>());
    set.add(new Block(schedule.sideOf(block), tally));
    if (set.size() == Schedule.BLOCKS_PER_SET) {
      open.remove(schedule.setOf(block));
      if (differences.add(error(set, Side.B) - error(set, Side.A))) {
        counted.addAll(set);
      }
    }
  }

  ConfidenceSequence differences() {
    return differences;
  }

  Optional<Scores> scores(Side side) {
    return scores(counted, side);
  }

  private static double error(List<Block> set, Side side) {
    return scores(set, side).orElseThrow().error();
  }

  private static Optional<Scores> scores(List<Block> blocks, Side side) {
    return Tally.scores(blocks.stream().filter(it -> it.side() == side).map(Block::tally).toList());
  }
}
