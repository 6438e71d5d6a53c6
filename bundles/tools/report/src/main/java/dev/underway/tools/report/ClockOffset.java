package dev.underway.tools.report;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.sensing.Estimate;
import dev.underway.recorder.Recording;
import dev.underway.tools.logs.Truth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the offset between a capture's clock and the vehicle's. It slides the two against each
 * other and compares their strides, the displacements over about a second, which an estimate gets
 * right even when its position has drifted.
 */
final class ClockOffset {
  private static final double STRIDE_SECONDS = 1;
  private static final double GRID_SECONDS = 0.1;
  private static final double LONGEST_SECONDS = 24 * 3600;
  private static final int MOST_STRIDES = 2048;
  private static final int FEWEST_STRIDES = 4;
  private static final int PEAKS_REFINED = 100;

  /** The squared error in m² below which two strides count as the same. */
  private static final double NOISE = 1e-6;

  /** A fit must leave less than this share of the motion unexplained. */
  private static final double WORST_MISFIT = 0.1;

  /** Another offset that scores above this share of the best leaves it in doubt. */
  private static final double RIVAL = 0.95;

  private record Stride(double from, double to, Point move) {}

  /** The score grows with the overlap and the agreement, as a log-likelihood ratio does. */
  private record Fit(double offset, int strides, double misfit) {
    double score() {
      return strides < FEWEST_STRIDES ? 0 : -strides * Math.log(misfit);
    }
  }

  private final Truth truth;
  private List<Stride> strides = new ArrayList<>();
  private @Nullable Estimate mark;
  private long seen;
  private long keepEvery = 1;

  private ClockOffset(Truth truth) {
    this.truth = truth;
  }

  /** What the capture's clock reads when the vehicle's reads zero, in s. */
  static double of(Truth truth, Recording recording) {
    ClockOffset search = new ClockOffset(truth);
    recording.forEach(entry -> entry.cycle().estimate().ifPresent(search::add));
    return search.best();
  }

  private void add(Estimate now) {
    if (mark == null) {
      mark = now;
    } else if (now.time() - mark.time() >= STRIDE_SECONDS) {
      if (seen++ % keepEvery == 0) {
        Point move = now.pose().position().minus(mark.pose().position());
        strides.add(new Stride(mark.time(), now.time(), move));
      }
      mark = now;
    }
    if (strides.size() == MOST_STRIDES) {
      strides =
          new ArrayList<>(
              IntStream.range(0, MOST_STRIDES / 2).mapToObj(i -> strides.get(2 * i)).toList());
      keepEvery *= 2;
    }
  }

  private double best() {
    if (truth.end() - truth.start() > LONGEST_SECONDS) {
      throw refusal("its times span more than a day; name their unit, as in 't (ms)'");
    } else if (strides.size() < FEWEST_STRIDES) {
      throw refusal("the recording has too few seconds with an estimate");
    }
    List<Fit> fits = ranked(peaks().stream().limit(PEAKS_REFINED).map(this::refine).toList());
    if (fits.isEmpty() || fits.get(0).misfit() > WORST_MISFIT) {
      throw refusal("its motion matches no part of the drive; check its units and its axes");
    }
    Fit best = fits.get(0);
    if (!isSharp(best) || fits.stream().anyMatch(other -> rivals(other, best))) {
      throw refusal("its motion matches several parts of the drive");
    }
    return Math.round(best.offset() * 1000) / 1000.0;
  }

  /** Whether a shift either way clearly spoils a fit, which on a steady straight it does not. */
  private boolean isSharp(Fit best) {
    return DoubleStream.of(-STRIDE_SECONDS, STRIDE_SECONDS)
        .allMatch(shift -> fit(best.offset() + shift, this::exactly).misfit() > 2 * best.misfit());
  }

  private static boolean rivals(Fit other, Fit best) {
    return Math.abs(other.offset() - best.offset()) > STRIDE_SECONDS / 2
        && other.score() > RIVAL * best.score();
  }

  private @Nullable Point exactly(double time) {
    return truth.positionAt(time).orElse(null);
  }

  /** The offsets on a grid that fit better than their neighbours, best first. */
  private List<Fit> peaks() {
    Positions positions = resampled();
    double first = truth.start() - strides.get(strides.size() - 1).to();
    double steps = (truth.end() - strides.get(0).from() - first) / GRID_SECONDS;
    List<Fit> peaks = new ArrayList<>();
    double before = 0;
    Fit here = fit(first, positions);
    for (int i = 1; i <= steps; i++) {
      Fit next = fit(first + i * GRID_SECONDS, positions);
      if (here.score() > Math.max(0, before) && here.score() >= next.score()) {
        peaks.add(here);
      }
      before = here.score();
      here = next;
    }
    return ranked(peaks);
  }

  /** Halves the step about a peak, down to under a millisecond. */
  private Fit refine(Fit peak) {
    Positions positions = this::exactly;
    Fit best = fit(peak.offset(), positions);
    for (double step = GRID_SECONDS; step > 5e-4; step /= 2) {
      double middle = best.offset();
      for (Fit other : List.of(fit(middle - step, positions), fit(middle + step, positions))) {
        best = other.strides() >= FEWEST_STRIDES && other.misfit() < best.misfit() ? other : best;
      }
    }
    return best;
  }

  private Fit fit(double offset, Positions positions) {
    int count = 0;
    double motion = NOISE;
    double error = NOISE;
    for (Stride stride : strides) {
      Point from = positions.at(stride.from() + offset);
      Point to = from == null ? null : positions.at(stride.to() + offset);
      if (from != null && to != null) {
        Point miss = to.minus(from).minus(stride.move());
        count++;
        motion += stride.move().dot(stride.move()) + NOISE;
        error += miss.dot(miss) + NOISE;
      }
    }
    return new Fit(offset, count, error / motion);
  }

  /** The capture's position at a time on its clock, where it is known. */
  private interface Positions {
    @Nullable Point at(double time);
  }

  /** The capture on the grid, which is much quicker to ask. */
  private Positions resampled() {
    double start = truth.start();
    List<Optional<Point>> grid =
        IntStream.rangeClosed(0, (int) ((truth.end() - start) / GRID_SECONDS))
            .mapToObj(i -> truth.positionAt(start + i * GRID_SECONDS))
            .toList();
    return time -> {
      // A little off the middle, so that rounding cannot split a stride between two choices.
      double index = (time - start) / GRID_SECONDS + 0.49;
      return index < 0 || index >= grid.size() ? null : grid.get((int) index).orElse(null);
    };
  }

  private static List<Fit> ranked(List<Fit> fits) {
    return fits.stream().sorted(Comparator.comparingDouble(Fit::score).reversed()).toList();
  }

  private static RefusedException refusal(String why) {
    return new RefusedException(
        "cannot find the clock offset, since " + why + "; or give --offset");
  }
}
