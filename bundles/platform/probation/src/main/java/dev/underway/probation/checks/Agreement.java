package dev.underway.probation.checks;

import dev.underway.api.geometry.Pose;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Site;
import dev.underway.math.estimation.StandardModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Finds an estimate that disagrees with the sensors more than the old estimator's does. Both see
 * the same readings, so a sensor's own fault is held against neither.
 */
final class Agreement implements Check {
  /** The margin for an angle, in rad. It covers a compass that is mounted a few degrees off. */
  private static final double ANGLE_MARGIN = 0.15;

  /** So many of a reading's or an estimate's standard deviations are added to a margin. */
  private static final double SIGMAS = 3;

  /** After so many s with no reading that tells a position, the old estimator is the measure. */
  private static final double BLIND = 2;

  private final Yardstick yardstick;
  private final Residuals ofOld;
  private final Residuals ofNew;
  private final Map<String, Double> worstBefore = new HashMap<>();
  private Optional<String> objection = Optional.empty();
  private double blindFor;

  Agreement(Yardstick yardstick, Site site) {
    this.yardstick = yardstick;
    ofOld = new Residuals(site);
    ofNew = new Residuals(site);
  }

  /** Only how a shadow ends counts, since it may take a moment to find its pose. */
  @Override
  public void watch(Moment moment) {
    Optional<String> found =
        compare(moment, moment.record().estimate(), moment.shadowAs(Estimate.class), true);
    if (found.isPresent() || tellsPosition(moment) || blindFor > BLIND) {
      objection = found;
    }
  }

  @Override
  public Optional<String> objection() {
    return objection;
  }

  @Override
  public Optional<String> judge(Moment moment) {
    return compare(moment, moment.shadowAs(Estimate.class), moment.record().estimate(), false);
  }

  private Optional<String> compare(
      Moment moment, Optional<Estimate> old, Optional<Estimate> tried, boolean learning) {
    old.ifPresent(ofOld::note);
    tried.ifPresent(ofNew::note);
    blindFor = tellsPosition(moment) ? 0 : blindFor + moment.elapsed();
    List<String> findings = new ArrayList<>();
    for (Measurement reading : moment.record().measurements()) {
      Optional<StandardModel> model = modelOf(reading);
      if (model.isEmpty()) {
        continue;
      }
      String source = Residuals.source(reading);
      OptionalDouble oldMiss =
          old.isPresent() ? ofOld.after(reading, model.get()) : OptionalDouble.empty();
      if (learning) {
        oldMiss.ifPresent(miss -> worstBefore.merge(source, miss, Math::max));
      }
      OptionalDouble miss =
          tried.isPresent() ? ofNew.after(reading, model.get()) : OptionalDouble.empty();
      if (miss.isPresent()) {
        double measure = Math.max(oldMiss.orElse(0), worstBefore.getOrDefault(source, 0.0));
        weigh(reading, model.get(), miss.getAsDouble(), measure).ifPresent(findings::add);
      }
    }
    if (blindFor > BLIND && old.isPresent() && tried.isPresent()) {
      return apart(old.get(), tried.get()).or(() -> findings.stream().findFirst());
    }
    return findings.stream().findFirst();
  }

  private Optional<String> weigh(
      Measurement reading, StandardModel model, double miss, double old) {
    double margin = model.isAngle(0) ? ANGLE_MARGIN : yardstick.leeway() / 2;
    double limit = Yardstick.limit(margin + SIGMAS * Math.sqrt(reading.variance(0)), old);
    if (miss <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "disagrees with the sensors: it is %.2f %s from the %s (limit %.2f, before %.2f)",
        miss, model.isAngle(0) ? "rad" : "m", Residuals.source(reading), limit, old);
  }

  private Optional<String> apart(Estimate old, Estimate tried) {
    Pose expected = old.pose().advanced(old.velocity(), tried.time() - old.time());
    double distance = expected.position().distanceTo(tried.pose().position());
    double limit = Yardstick.limit(yardstick.leeway(), SIGMAS * old.positionSigma());
    if (distance <= limit) {
      return Optional.empty();
    }
    return Yardstick.finding(
        "disagrees with the old estimator: it is %.2f m from it, with no sensor to side with"
            + " either (limit %.2f)",
        distance, limit);
  }

  private static boolean tellsPosition(Moment moment) {
    return moment.record().measurements().stream()
        .flatMap(reading -> modelOf(reading).stream())
        .anyMatch(model -> model != StandardModel.HEADING);
  }

  /** A reading without variances is not meant to be fused. */
  private static Optional<StandardModel> modelOf(Measurement reading) {
    return StandardModel.of(reading.kind()).filter(it -> reading.variances().size() > 0);
  }
}
