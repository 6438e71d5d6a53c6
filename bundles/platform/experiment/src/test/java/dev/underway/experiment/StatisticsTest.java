package dev.underway.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  @Test
  void eachArmDrivesEachPlaceOnceInTwoLapsAndNeverThreeBlocksOnEnd() {
    Schedule schedule = new Schedule(100, 75, 7.5, 1);
    for (long block = 0; block < 200; block++) {
      if (block / 10 % 2 == 0) {
        assertThat(schedule.sideOf(block + 10)).isEqualTo(schedule.sideOf(block).other());
        assertThat(schedule.setOf(block + 10)).isEqualTo(schedule.setOf(block));
      }
      assertThat(LongStream.range(block, block + 3).mapToObj(schedule::sideOf))
          .contains(Side.A, Side.B);
    }
    assertThat(schedule.setsWithin(600, 90)).isEqualTo(15);
    assertThat(schedule.setsWithin(600, Double.NaN)).isEqualTo(20);
  }

  @Test
  void lookingAfterEverySetOfCorrelatedErrorsSeldomFindsAFalseWinner() {
    assertThat(IntStream.range(0, 500).filter(seed -> everDiffers(seed, 1)).count()).isLessThan(35);
  }

  @Test
  void aDoubledErrorIsFound() {
    assertThat(IntStream.range(0, 50)).allMatch(seed -> everDiffers(seed, 2));
  }

  /** The errors are correlated over ten blocks, and grow along the lap. */
  private static boolean everDiffers(int seed, double factorOfB) {
    Random random = new Random(seed);
    Schedule schedule = new Schedule(100, 75, 7.5, seed);
    Evidence evidence = new Evidence(schedule, 600);
    double drift = 0;
    for (int block = 0; block < 80; block++) {
      drift = 0.9 * drift + 0.1 * random.nextGaussian();
      double factor = schedule.sideOf(block) == Side.B ? factorOfB : 1;
      Tally tally = new Tally();
      tally.add(new Tally.Sample(6, 0.08, factor * (10 + block % 10) * Math.exp(drift), 0, 0, 0));
      long before = evidence.sets();
      evidence.add(new Evidence.Block(block, tally, false));
      if (evidence.sets() > before
          && evidence.interval().filter(it -> !it.contains(0)).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
