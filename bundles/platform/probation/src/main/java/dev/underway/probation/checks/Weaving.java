package dev.underway.probation.checks;

import dev.underway.api.guidance.Reference;
import dev.underway.api.vehicle.Command;
import java.util.Arrays;
import java.util.Optional;

/** Finds a turn rate that swings to and fro more than the path's bends call for. */
final class Weaving implements Check {
  /** So many swings within so many s are weaving. A corner is two, and its overshoot a third. */
  private static final int SWINGS = 5;

  private static final double SPAN = 4;

  /** The margin for a swing, from peak to peak, in rad/s. */
  private static final double MARGIN = 0.6;

  /** How finely a swing is measured, in rad/s. */
  private static final double RESOLUTION = 0.005;

  private final Yardstick yardstick;
  private final Window bends = new Window(SPAN, 1);
  private final Window before = Window.endless();
  private final Window shadow = Window.endless();
  private final Window after = new Window(SPAN, 1);

  Weaving(Yardstick yardstick) {
    this.yardstick = yardstick;
  }

  @Override
  public void watch(Moment moment) {
    if (moment.driving()) {
      note(moment, before);
      moment
          .shadowAs(Command.class)
          .ifPresent(it -> shadow.add(moment.time(), yardstick.motion(it).turnRate()));
    }
  }

  @Override
  public Optional<String> objection() {
    return finding(shadow);
  }

  @Override
  public Optional<String> judge(Moment moment) {
    if (!moment.driving()) {
      return Optional.empty();
    }
    if (Tracking.isKinked(moment.reference(), yardstick)) {
      // There is no smooth way round a kink.
      after.clear();
    }
    note(moment, after);
    return finding(after);
  }

  private void note(Moment moment, Window turnRates) {
    turnRates.add(moment.time(), yardstick.motion(moment.record().requested()).turnRate());
    bends.add(moment.time(), bend(moment.reference()));
  }

  /** The turn rate that a reference calls for, in rad/s. */
  private double bend(Reference reference) {
    if (reference instanceof Reference.Path path) {
      return path.speedAt(0) * path.curvature(0, yardstick.width() / 2);
    } else if (reference instanceof Reference.Heading heading) {
      return heading.heading().radians() / Yardstick.FORESIGHT;
    }
    return reference instanceof Reference.Velocity wanted ? wanted.motion().turnRate() : 0;
  }

  private Optional<String> finding(Window turnRates) {
    double swing = swing(turnRates.values());
    if (swing <= MARGIN) {
      return Optional.empty();
    }
    double old = swing(before.values());
    double limit = Yardstick.limit(MARGIN, Math.max(old, swing(bends.values())));
    if (swing <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "weaves: its turn rate swings by %.2f rad/s, %d times in %.0f s (limit %.2f, before %.2f)",
        swing, SWINGS, SPAN, limit, old);
  }

  /** The greatest size that {@link #SWINGS} swings in a row all reach. */
  private static double swing(double[] values) {
    double reached = 0;
    double missed = 2 * Arrays.stream(values).map(Math::abs).max().orElse(0);
    while (missed - reached > RESOLUTION * Math.max(1, reached)) {
      double size = (reached + missed) / 2;
      if (countSwings(values, size) >= SWINGS) {
        reached = size;
      } else {
        missed = size;
      }
    }
    return reached;
  }

  /** How many times the values rise and fall in turn by at least {@code size}. */
  private static int countSwings(double[] values, double size) {
    int swings = 0;
    int direction = 0;
    double low = values[0];
    double high = values[0];
    for (double value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
      boolean rose = direction <= 0 && value - low >= size;
      if (rose || (direction >= 0 && high - value >= size)) {
        swings++;
        direction = rose ? 1 : -1;
        low = value;
        high = value;
      }
    }
    return swings;
  }
}
