package dev.underway.experiment;

import java.util.SplittableRandom;

/**
 * Which arm drives where. The lap is cut into stretches, and a block is one pass over one stretch.
 * Four blocks make a set: two neighbouring stretches, on two laps in a row. A coin gives the set AB
 * and then BA, or BA and then AB. So each arm drives each place once, each comes first once, and
 * neither drives more than two blocks on end.
 */
final class Schedule {
  static final int BLOCKS_PER_SET = 4;

  /** Spreads consecutive sets, and keeps the coins apart from other users of the seed. */
  private static final long STRIDE = 0xD1B54A32D192ED03L;

  /** The later laps may be this much quicker than the first. */
  private static final double HASTE = 1.03;

  /** A lap may take this much longer than at its route's speeds, since corners slow it. */
  private static final double DELAY = 1.2;

  private final long coins;
  private final long stretches;
  private final double stretchLength;
  private final double lapTime;
  private final double blocksPerLap;

  /** A lap that is too short for two blocks of about {@code wanted} s counts with the next ones. */
  Schedule(double lapLength, double lapTime, double wanted, long seed) {
    double laps = Math.ceil(2 * wanted / lapTime);
    stretches = 2 * Math.round(laps * lapTime / (2 * wanted));
    stretchLength = laps * lapLength / (double) stretches;
    this.lapTime = lapTime;
    blocksPerLap = (double) stretches / laps;
    coins = new SplittableRandom(seed).nextLong();
  }

  /** How many whole stretches lie before a distance in m. */
  long stretchAt(double odometer) {
    return (long) Math.floor(odometer / stretchLength);
  }

  /** The set of a block. Both count from zero. */
  long setOf(long block) {
    return block / (2 * stretches) * (stretches / 2) + block % stretches / 2;
  }

  Side sideOf(long block) {
    boolean heads = new SplittableRandom(coins + (setOf(block) + 1) * STRIDE).nextBoolean();
    return heads == ((block + block / stretches) % 2 == 0) ? Side.A : Side.B;
  }

  /** About how long so many sets take, in s rounded up to tens. */
  long secondsFor(long sets) {
    long firstPasses = ((sets - 1) / (stretches / 2) + 1) * stretches;
    // The stretch in which an experiment starts is no block.
    long blocks = 1 + firstPasses + 2 * sets;
    return 10 * (long) Math.ceil(DELAY * lapTime * (double) blocks / blocksPerLap / 10);
  }

  /** How many sets may be completed in so many s, given what a lap took if that is known. */
  long setsWithin(double seconds, double measuredLap) {
    double lap = measuredLap > 0 ? Math.min(measuredLap / HASTE, 2 * lapTime) : lapTime;
    long blocks = (long) (seconds / lap * blocksPerLap);
    long second = Math.max(0, blocks % (2 * stretches) - stretches);
    return Math.max(1, blocks / (2 * stretches) * (stretches / 2) + second / 2);
  }
}
