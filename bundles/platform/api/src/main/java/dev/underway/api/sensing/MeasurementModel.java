package dev.underway.api.sensing;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.vehicle.Site;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Says what a sensor would read in a given state. A driver that brings a new kind of measurement
 * registers one with {@code @Component}, and the filters fuse that kind without being changed.
 *
 * <p>A model is shared by all vehicles, so it must hold no state. If it throws or predicts
 * nonsense, that is reported and the measurement is left out.
 */
@ConsumerType
public interface MeasurementModel {
  /** The kind of measurement that this explains. */
  String kind();

  /** The values expected in a state, or empty if they cannot be told, as for an unknown anchor. */
  Optional<Numbers> predict(Measurement measurement, State state);

  /** Whether a value is an angle, whose differences must be wrapped. */
  default boolean isAngle(int index) {
    return false;
  }

  /** The biases that {@link #predict} reads for this measurement, which the filter then learns. */
  default List<Bias.Prior> biases(Measurement measurement) {
    return List.of();
  }

  /** A state that a filter asks about. It is valid only during the call. */
  @ConsumerType
  interface State {
    /** The vehicle's pose at the measurement's time. */
    Pose pose();

    Twist velocity();

    /** The value of one of the model's {@link MeasurementModel#biases}. */
    double bias(String name);

    Site site();
  }
}
