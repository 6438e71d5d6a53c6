package dev.underway.tools.report;

import dev.underway.api.geometry.Point;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.sensing.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Looks for signs that a capture is out of line with the drive, in place or in time. */
final class Alignment {
  private static final double SAMPLE_SECONDS = 0.5;

  /** Offsets that are fewer s apart may differ by the estimate's lag alone. */
  private static final double LAG = 0.05;

  /** A shift is suspect beyond so many of the estimate's σ, and so many times its own scatter. */
  private static final double SIGMAS = 3;

  private static final double SCATTERS = 2;

  /** The capture's position less the estimate's, and the estimate's σ, in m. */
  private record Gap(Point shift, double sigma) {}

  private final Capture capture;
  private final List<Gap> gaps = new ArrayList<>();
  private double due = Double.NEGATIVE_INFINITY;

  Alignment(Capture capture) {
    this.capture = capture;
  }

  void add(CycleRecord cycle) {
    if (cycle.time() >= due && cycle.estimate().isPresent()) {
      due = cycle.time() + SAMPLE_SECONDS;
      Estimate estimate = cycle.estimate().get();
      capture
          .at(cycle.time())
          .map(it -> it.position().minus(estimate.pose().position()))
          .ifPresent(shift -> gaps.add(new Gap(shift, estimate.positionSigma())));
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    mistimed().ifPresent(warnings::add);
    shifted().ifPresent(warnings::add);
    return warnings;
  }

  private Optional<String> mistimed() {
    double evident = capture.evident().orElse(capture.offset());
    return Math.abs(evident - capture.offset()) <= LAG
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the motion in %s matches the drive at an offset of %.3f s, not the given %.3f s; unless the estimate lags that much, every error and verdict here is wrong",
                capture.name(),
                evident,
                capture.offset()));
  }

  /** It goes by the surer half of the estimates, so that a poor arm's drift hides nothing. */
  private Optional<String> shifted() {
    double usual = median(gaps, Gap::sigma);
    List<Gap> sure = gaps.stream().filter(it -> it.sigma() <= usual).toList();
    Point shift = new Point(median(sure, it -> it.shift().x()), median(sure, it -> it.shift().y()));
    double sigma = median(sure, Gap::sigma);
    double scatter = median(sure, it -> it.shift().distanceTo(shift));
    return shift.length() > Math.max(SIGMAS * sigma, SCATTERS * scatter)
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%s is a nearly constant %d mm in x and %d mm in y from an estimate that claims %.0f mm; unless the estimate is biased, the capture is not in the frame of the route, and every error and verdict here is wrong",
                capture.name(),
                Math.round(1e3 * shift.x()),
                Math.round(1e3 * shift.y()),
                1e3 * sigma))
        : Optional.empty();
  }

  private static double median(List<Gap> gaps, ToDoubleFunction<Gap> value) {
    return gaps.stream().mapToDouble(value).sorted().skip(gaps.size() / 2).findFirst().orElse(0);
  }
}
