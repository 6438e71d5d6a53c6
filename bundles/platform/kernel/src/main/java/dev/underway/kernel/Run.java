package dev.underway.kernel;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import java.util.List;
import java.util.function.Predicate;
import org.osgi.annotation.versioning.ProviderType;

/** Vehicles that cycle on one clock. */
@ProviderType
public interface Run extends AutoCloseable {
  List<Operations> vehicles();

  /** Whether any protocol has a client. It is for the test that {@link #until} is given. */
  default boolean isAttended() {
    return false;
  }

  /**
   * Cycles until {@code done} holds for every vehicle's record of one cycle, or a logged pace runs
   * out. It is asked of every vehicle in turn. The calling thread is the watchdog. The test runs on
   * the control path, so it must be quick. A lockstep run may be continued with another call.
   */
  void until(Predicate<CycleRecord> done);

  /**
   * In real time, first brakes every vehicle to a stop. Then closes the drivers and the plugins,
   * and delivers the records that observers are still owed. Call it after {@link #until} has
   * returned.
   */
  @Override
  void close();
}
