package dev.underway.estimators.trilateration;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.Approximation;
import dev.underway.math.filtering.Filter;
import dev.underway.math.filtering.Localizer;
import dev.underway.math.filtering.Tuning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Turns each round of ranges into a position. A Kalman filter takes those positions, which gives
 * the heading and bridges the time between rounds.
 */
final class Trilateration implements Estimator {
  private static final double DEGREES_OF_FREEDOM = 4;

  /** In s. It leaves late ranges 1.5 s beyond the greatest patience. */
  private static final double MAX_DELAY = 3;

  private final Site site;
  private final Localizer filter;

  /** The open round of each sensor. */
  private final Map<String, Round> rounds = new LinkedHashMap<>();

  private Optional<Estimate> last = Optional.empty();

  Trilateration(Context context) {
    site = context.site();
    filter =
        new Localizer(context, Filter.Factory.kalman(Approximation.TANGENT), Trilateration::tuning);
  }

  @Override
  public void resume(Handover handover) {
    rounds.clear();
    last = handover.estimate();
    filter.resume(handover);
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    TrilaterationPlugin.Config config = cycle.parameters(TrilaterationPlugin.Config.class);
    List<Measurement> readings = new ArrayList<>();
    List<Verdict.Outcome> outcomes = new ArrayList<>();
    for (Round round : collect(cycle, config.patience())) {
      Verdict verdict = Verdict.on(round.circles(site, last), config.maxDilution());
      verdict.fix().map(round::reading).ifPresent(readings::add);
      outcomes.add(verdict.outcome());
    }
    for (Verdict.Outcome outcome : Verdict.Outcome.values()) {
      cycle.signal(
          outcome.name().toLowerCase(Locale.ROOT), Collections.frequency(outcomes, outcome));
    }
    cycle.measurements().stream()
        .filter(it -> it.kind().equals(Kinds.HEADING))
        .forEach(readings::add);
    Optional<Estimate> answer = filter.step(cycle, readings);
    last = answer.isPresent() ? answer : last;
    return answer;
  }

  /** Files a cycle's ranges, and returns the rounds that have ended. */
  private List<Round> collect(Cycle cycle, double patience) {
    List<Round> ended = new ArrayList<>();
    for (Measurement range : cycle.measurements()) {
      if (isRange(range)) {
        Round open = rounds.get(range.sensor());
        if (open != null && open.has(range.target())) {
          ended.add(rounds.remove(range.sensor()));
        }
        rounds.computeIfAbsent(range.sensor(), sensor -> new Round(cycle.time())).add(range);
      }
    }
    rounds.values().stream()
        .filter(it -> it.isOver(site, cycle.time(), patience))
        .forEach(ended::add);
    rounds.values().removeAll(ended);
    return ended;
  }

  private boolean isRange(Measurement measurement) {
    return measurement.kind().equals(Kinds.RANGE)
        && measurement.variances().size() == 1
        && site.anchors().containsKey(measurement.target());
  }

  private static Tuning tuning(Cycle cycle) {
    TrilaterationPlugin.Config config = cycle.parameters(TrilaterationPlugin.Config.class);
    return new Tuning(config.distanceSigma(), config.turnSigma(), DEGREES_OF_FREEDOM, MAX_DELAY);
  }
}
