package dev.underway.math.filtering;

import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.estimation.StandardModel;
import java.util.List;
import java.util.Optional;

/**
 * The model of a fix from a receiver whose errors last. Most of its error is an offset that fades
 * over the correlation time, and is learned as {@code sensor.wander_x} and {@code sensor.wander_y}.
 * Those count in the fix's own sigmas, so they shrink at once when the fix gets better.
 *
 * @param correlationTime in s
 */
record WanderingFix(Measurement fix, double correlationTime) implements MeasurementModel {
  /** The share of the variance that is taken to be new in each fix. */
  private static final double FRESH = 0.01;

  private static final List<String> AXES = List.of(".wander_x", ".wander_y");

  /** The fix, with the variance that this model leaves unexplained. */
  Measurement withFreshNoiseOnly() {
    Numbers fresh = Numbers.of(FRESH * fix.variance(0), FRESH * fix.variance(1));
    return new Measurement(
        fix.kind(), fix.sensor(), fix.mount(), fix.time(), fix.target(), fix.values(), fresh);
  }

  @Override
  public String kind() {
    return Kinds.POSITION;
  }

  @Override
  public List<Bias.Prior> biases(Measurement measurement) {
    return List.of(prior(0), prior(1));
  }

  @Override
  public Optional<Numbers> predict(Measurement measurement, State state) {
    return StandardModel.POSITION
        .predict(measurement, state)
        .map(at -> Numbers.of(at.get(0) + offset(0, state), at.get(1) + offset(1, state)));
  }

  private Bias.Prior prior(int axis) {
    return new Bias.Prior(fix.sensor() + AXES.get(axis), 0, 1, 0, correlationTime);
  }

  private double offset(int axis, State state) {
    return Math.sqrt(fix.variance(axis)) * state.bias(fix.sensor() + AXES.get(axis));
  }
}
