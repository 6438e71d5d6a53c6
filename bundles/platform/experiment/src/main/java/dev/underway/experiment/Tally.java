package dev.underway.experiment;

import java.util.List;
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
  private double peak;
  private double turnRates;
  private double turnings;
  private double cpu;

  void add(Sample sample) {
    cycles++;
    seconds += sample.seconds();
    laps += sample.laps();
    errors += sample.error() * sample.error();
    peak = Math.max(peak, sample.error());
    turnRates += sample.turnRate() * sample.turnRate();
    turnings += sample.turning() * sample.turning();
    cpu += sample.cpu();
  }

  double seconds() {
    return seconds;
  }

  /** Of the error; zero without a sample. */
  double meanSquare() {
    return errors / (double) Math.max(1, cycles);
  }

  /** The largest error. */
  double peak() {
    return peak;
  }

  /** What a lap takes at the pace of some blocks, in s. */
  static double lapTime(List<Tally> blocks) {
    return sum(blocks, it -> it.seconds) / sum(blocks, it -> it.laps);
  }

  /** An error, and the other scores of some blocks, in which every cycle weighs the same. */
  static Scores scores(double error, List<Tally> blocks) {
    double cycles = sum(blocks, it -> (double) it.cycles);
    return new Scores(
        error,
        lapTime(blocks),
        Math.sqrt(sum(blocks, it -> it.turnRates) / cycles),
        Math.sqrt(sum(blocks, it -> it.turnings) / cycles),
        sum(blocks, it -> it.cpu) / cycles);
  }

  private static double sum(List<Tally> blocks, ToDoubleFunction<Tally> part) {
    return blocks.stream().mapToDouble(part).sum();
  }
}
