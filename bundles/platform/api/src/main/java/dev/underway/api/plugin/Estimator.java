package dev.underway.api.plugin;

import dev.underway.api.sensing.Estimate;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Answers "where am I?". */
@ConsumerType
@FunctionalInterface
public interface Estimator extends Instance {
  /**
   * The estimate at the cycle's time, or empty while the pose is unknown, in which case the vehicle
   * stops. A leap far beyond the last estimate's uncertainty counts as a wild value, so an
   * estimator that starts afresh somewhere else first answers empty once.
   */
  Optional<Estimate> step(Cycle cycle);

  /** The service that makes estimators. */
  @ConsumerType
  interface Plugin extends Described {
    /** Called off the control path, so it may take its time. */
    Estimator create(Context context);
  }
}
