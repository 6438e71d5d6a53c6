package dev.underway.api.plugin;

import dev.underway.api.guidance.Reference;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import org.osgi.annotation.versioning.ConsumerType;

/** Answers "how?". */
@ConsumerType
@FunctionalInterface
public interface Controller extends Instance {
  /**
   * The command that follows a reference. The guard brings it within the vehicle's limits.
   *
   * @param reference always of a kind that the plugin's description names
   */
  Command step(Cycle cycle, Estimate estimate, Reference reference);

  /** The service that makes controllers. */
  @ConsumerType
  interface Plugin extends Described {
    /** Called off the control path, so it may take its time. */
    Controller create(Context context);
  }
}
