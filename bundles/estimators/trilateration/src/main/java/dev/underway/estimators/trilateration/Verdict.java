package dev.underway.estimators.trilateration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a round of ranges came to. */
record Verdict(Outcome outcome, Optional<Fix> fix) {
  /** Each is counted in the signal of its name. */
  enum Outcome {
    FIXES,
    TOO_FEW,
    BAD_GEOMETRY,
    INCONSISTENT
  }

  /** Circles meet if they pass within three sigmas of the fix, as a root mean square. */
  private static final double MEET = 9;

  /** Bounds the work for a round with many anchors. */
  private static final int MOST_ECHOES = 2;

  /** While the circles do not meet and one can be spared, the one that fits worst is left out. */
  static Verdict on(List<Circle> circles, double maxDilution) {
    if (circles.size() < 3) {
      return new Verdict(Outcome.TOO_FEW, Optional.empty());
    }
    Optional<Fix> all = Fix.of(circles);
    if (all.isEmpty()) {
      return new Verdict(Outcome.BAD_GEOMETRY, Optional.empty());
    }
    Fix fix = all.get();
    List<Circle> kept = circles;
    for (int echoes = 0; !(fix.misfit() < MEET); echoes++) {
      if (kept.size() == 3 || echoes == MOST_ECHOES) {
        return new Verdict(Outcome.INCONSISTENT, Optional.empty());
      }
      kept = withoutTheWorst(kept);
      fix = Fix.of(kept).orElse(fix);
    }
    return fix.dilution() <= maxDilution
        ? new Verdict(Outcome.FIXES, Optional.of(fix))
        : new Verdict(Outcome.BAD_GEOMETRY, Optional.empty());
  }

  private static List<Circle> withoutTheWorst(List<Circle> circles) {
    List<Circle> best = circles.subList(1, circles.size());
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < circles.size(); i++) {
      List<Circle> rest = new ArrayList<>(circles);
      rest.remove(i);
      double misfit = Fix.of(rest).map(Fix::misfit).orElse(Double.POSITIVE_INFINITY);
      if (misfit < least) {
        least = misfit;
        best = rest;
      }
    }
    return best;
  }
}
