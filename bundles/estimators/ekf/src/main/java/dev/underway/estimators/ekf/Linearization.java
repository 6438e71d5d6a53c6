package dev.underway.estimators.ekf;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.sensing.Bias;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Numbers;
import dev.underway.math.estimation.Belief;
import dev.underway.math.estimation.Slopes;
import dev.underway.math.estimation.StandardModel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A measurement's residuals at a belief's mean, and how its model changes around there. */
final class Linearization {
  /** Half the step of a central difference. Large enough for coordinates in the millions. */
  private static final double NUDGE = 1e-4;

  private final double[] residuals;
  private final Slopes[] slopes;

  private Linearization(double[] residuals, Slopes[] slopes) {
    this.residuals = residuals;
    this.slopes = slopes;
  }

  /** Null if the model has no sound answer. The model's biases join the probe's belief. */
  static @Nullable Linearization of(MeasurementModel model, Measurement measurement, Probe probe) {
    List<Bias.Prior> priors = model.biases(measurement);
    int[] states = new int[Belief.POSE + priors.size()];
    for (int i = 0; i < states.length; i++) {
      if (i < Belief.POSE) {
        states[i] = i;
      } else if (isSound(priors.get(i - Belief.POSE))) {
        states[i] = probe.belief().include(priors.get(i - Belief.POSE));
      } else {
        return null;
      }
    }
    Numbers expected = predict(model, measurement, probe);
    if (expected == null) {
      return null;
    }
    Slopes[] slopes =
        model instanceof StandardModel standard
            ? exact(standard.slopes(measurement, probe), states)
            : numerical(model, measurement, probe);
    return slopes == null
        ? null
        : new Linearization(difference(model, measurement.values(), expected), slopes);
  }

  double residual(int index) {
    return residuals[index];
  }

  Slopes slopes(int index) {
    return slopes[index];
  }

  private static boolean isSound(Bias.Prior prior) {
    return Double.isFinite(
        prior.value() + prior.sigma() * prior.sigma() + prior.wander() * prior.wander());
  }

  private static Slopes[] exact(double[][] rows, int[] states) {
    Slopes[] slopes = new Slopes[rows.length];
    for (int i = 0; i < rows.length; i++) {
      slopes[i] = new Slopes();
      for (int j = 0; j < states.length; j++) {
        slopes[i].add(states[j], rows[i][j]);
      }
    }
    return slopes;
  }

  /** Along every state, since a model that reads the velocity depends on the motion's biases. */
  private static Slopes @Nullable [] numerical(
      MeasurementModel model, Measurement measurement, Probe probe) {
    Slopes[] slopes = new Slopes[measurement.values().size()];
    Arrays.setAll(slopes, i -> new Slopes());
    for (int state = 0; state < probe.belief().size(); state++) {
      Numbers above = predict(model, measurement, probe.nudged(state, NUDGE));
      Numbers below = predict(model, measurement, probe.nudged(state, -NUDGE));
      if (above == null || below == null) {
        return null;
      }
      double[] rise = difference(model, above, below);
      for (int i = 0; i < rise.length; i++) {
        slopes[i].add(state, rise[i] / (2 * NUDGE));
      }
    }
    return slopes;
  }

  private static @Nullable Numbers predict(
      MeasurementModel model, Measurement measurement, Probe probe) {
    Numbers values = model.predict(measurement, probe).orElse(Numbers.NONE);
    return values.size() == measurement.values().size() && values.isFinite() ? values : null;
  }

  private static double[] difference(MeasurementModel model, Numbers from, Numbers less) {
    double[] difference = new double[from.size()];
    for (int i = 0; i < difference.length; i++) {
      double raw = from.get(i) - less.get(i);
      difference[i] = model.isAngle(i) ? Rotation.wrap(raw) : raw;
    }
    return difference;
  }
}
