package dev.underway.estimators.gnsskalman;

import dev.underway.api.guidance.Progress;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.estimators.gnsskalman.GnssKalmanPlugin.Config;
import dev.underway.math.reckoning.Reckoning;
import java.util.Optional;

/**
 * A linear Kalman filter whose state is x and y, whose input is the reckoned velocity, and which
 * measures its state directly. Both axes have the same noise, so one variance serves both.
 */
final class GnssKalman implements Estimator {
  private final Context context;
  private Reckoning reckoning;
  private double variance = Double.POSITIVE_INFINITY;

  GnssKalman(Context context) {
    this.context = context;
    reckoning =
        new Reckoning(context, new Handover(Optional.empty(), Progress.START, Command.STOP));
  }

  @Override
  public void resume(Handover handover) {
    reckoning = new Reckoning(context, handover);
    variance = reckoning.startVariance();
  }

  @Override
  public Optional<Estimate> step(Cycle cycle) {
    Config config = cycle.parameters(Config.class);
    variance += config.wander() * config.wander() * cycle.elapsed();
    Reckoning.Tuning tuning =
        new Reckoning.Tuning(
            Math.toRadians(config.compassGateDeg()), Math.toRadians(config.gyroDeadBandDeg()));
    return reckoning.step(cycle, tuning, this::update);
  }

  private double update(double fixVariance) {
    double gain = 1 / (1 + fixVariance / variance);
    variance = gain * fixVariance;
    return gain;
  }
}
