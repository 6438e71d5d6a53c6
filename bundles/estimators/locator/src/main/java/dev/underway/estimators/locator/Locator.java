package dev.underway.estimators.locator;

import dev.underway.api.guidance.Progress;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.estimators.locator.LocatorPlugin.Config;
import dev.underway.math.reckoning.Reckoning;
import java.util.Optional;

/**
 * Each fix, less the way driven until then, tells where the vehicle started. The position is the
 * mean of those starts plus the way driven, which is kept as a running mean: the nth fix moves it
 * by one nth of their difference.
 */
final class Locator implements Estimator {
  private final Context context;
  private Reckoning reckoning;

  /** Of all that is in the mean, in 1/m². */
  private double weight;

  Locator(Context context) {
    this.context = context;
    reckoning =
        new Reckoning(context, new Handover(Optional.empty(), Progress.START, Command.STOP));
  }

  @Override
  public void resume(Handover handover) {
    reckoning = new Reckoning(context, handover);
    weight = 1 / reckoning.startVariance();
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    Config config = cycle.parameters(Config.class);
    Reckoning.Tuning tuning =
        new Reckoning.Tuning(
            Math.toRadians(config.compassGateDeg()), Math.toRadians(config.gyroDeadBandDeg()));
    return reckoning.step(cycle, tuning, this::admit);
  }

  private double admit(double fixVariance) {
    weight += 1 / fixVariance;
    return 1 / fixVariance / weight;
  }
}
