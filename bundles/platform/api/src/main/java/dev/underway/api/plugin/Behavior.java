package dev.underway.api.plugin;

import dev.underway.api.guidance.Guidance;
import dev.underway.api.sensing.Estimate;
import org.osgi.annotation.versioning.ConsumerType;

/** Answers "what next?". */
@ConsumerType
@FunctionalInterface
public interface Behavior extends Instance {
  /** Called in every cycle that has an estimate, whatever the mode. */
  Guidance step(Cycle cycle, Estimate estimate);

  /** The service that makes behaviors. */
  @ConsumerType
  interface Plugin extends Described {
    /** Called off the control path, so it may take its time. */
    Behavior create(Context context);
  }
}
