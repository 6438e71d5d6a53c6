package dev.underway.experiment;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Sums over the cycles of a block, or over blocks. */
final class Tally {
  /**
   * What one cycle adds.
   *
   * @param laps the share of a lap that it drove
   */
  record Sample(
      double seconds, double laps, double error, double turnRate, double turning, double cpu) {}

  private long cycles;
  private double seconds;
  private double laps;
  private double errors;
  private double turnRates;
  private double turnings;
  private double cpu;

  void add(Sample sample) {
    cycles++;
    seconds += sample.seconds();
    laps += sample.laps();
    errors += sample.error() * sample.error();
    turnRates += sample.turnRate() * sample.turnRate();
    turnings += sample.turning() * sample.turning();
    cpu += sample.cpu();
  }

  double seconds() {
    return seconds;
  }

  /** The root mean square. */
  double error() {
    return Math.sqrt(errors / (double) cycles);
  }

  /** Every block weighs the same in the error, and every cycle in the rest. */
  static Optional<Scores> scores(List<Tally> blocks) {
    if (blocks.isEmpty()) {
      return Optional.empty();
    }
    double cycles = sum(blocks, it -> (double) it.cycles);
    return Optional.of(
        new Scores(
            sum(blocks, Tally::error) / blocks.size(),
            sum(blocks, it -> it.seconds) / sum(blocks, it -> it.laps),
            Math.sqrt(sum(blocks, it -> it.turnRates) / cycles),
            Math.sqrt(sum(blocks, it -> it.turnings) / cycles),
            sum(blocks, it -> it.cpu) / cycles));
  }

  private static double sum(List<Tally> blocks, ToDoubleFunction<Tally> part) {
    return blocks.stream().mapToDouble(part).sum();
  }
}
