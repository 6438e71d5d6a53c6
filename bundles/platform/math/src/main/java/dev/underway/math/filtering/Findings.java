package dev.underway.math.filtering;

import dev.underway.api.plugin.Cycle;
import java.util.List;

/**
 * What became of one cycle's measurements.
 *
 * @param residuals of those that were compared with the belief
 * @param tooLate how many were older than the filter remembers
 * @param unexplained how many had no prediction, as for an unknown anchor
 */
public record Findings(List<Residual> residuals, int tooLate, int unexplained) {
  static final Findings NONE = new Findings(List.of(), 0, 0);

  void signal(Cycle cycle) {
    int outliers = 0;
    for (Residual residual : residuals) {
      outliers += residual.isOutlier() ? 1 : 0;
    }
    cycle.signal("fused", residuals.size());
    cycle.signal("outliers", outliers);
    cycle.signal("too_late", tooLate);
    cycle.signal("unexplained", unexplained);
  }
}
