package dev.underway.behaviors.line;

import dev.underway.api.sensing.Numbers;
import java.util.stream.IntStream;

/** What the left, the middle and the right sensor make of the floor together. */
enum Sight {
  /** 000. */
  NOTHING,
  /** 010. */
  CENTRED,
  /** 100 or 110. */
  LEFT,
  /** 001 or 011. */
  RIGHT,
  /** 111: a line across the way. */
  ACROSS,
  /** 101: a line on either side. */
  FORK;

  static Sight of(boolean left, boolean middle, boolean right) {
    if (left && right) {
      return middle ? ACROSS : FORK;
    }
    if (left || right) {
      return left ? LEFT : RIGHT;
    }
    return middle ? CENTRED : NOTHING;
  }

  /** Of a row of any length, in which all sensors to one side of the middle count as one. */
  static Sight of(Numbers row, double threshold) {
    int size = row.size();
    return of(
        sees(row, 0, (size - 1) / 2, threshold),
        sees(row, (size - 1) / 2, size / 2 + 1, threshold),
        sees(row, size / 2 + 1, size, threshold));
  }

  private static boolean sees(Numbers row, int from, int to, double threshold) {
    return IntStream.range(from, to).anyMatch(i -> row.get(i) >= threshold);
  }
}
