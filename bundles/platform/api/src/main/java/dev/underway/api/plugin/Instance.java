package dev.underway.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * What estimators, behaviors and controllers have in common. The kernel calls an instance from one
 * thread at a time. A call must not block or do I/O. An instance that throws, hangs, or answers
 * with null, NaN or a wild value loses its slot.
 */
@ConsumerType
public interface Instance {
  /**
   * Carries on from the vehicle's state, and forgets any of its own that disagrees. It is called
   * before the first step. For a behavior or a controller it is called again on taking control,
   * since the vehicle did not do what the shadow said.
   */
  default void resume(Handover handover) {}

  /** Frees what the instance holds. It is called once, off the control path. */
  default void close() {}
}
