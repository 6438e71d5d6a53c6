package dev.underway.kernel;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Described;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Has the last word on one vehicle's commands. Only the cycle calls it. */
@ProviderType
public interface Guard {
  /** Decides what goes to the motors. */
  Verdict review(Cycle cycle, Situation situation);

  /** The mode after the requests so far. */
  Mode mode();

  /**
   * Changes the mode.
   *
   * @throws RefusedException if it cannot be entered now
   */
  void enter(Mode mode);

  /** Latches the emergency stop. */
  void stop(String reason);

  /** Releases the emergency stop, into hold. */
  void release();

  /**
   * Takes an operator's command, given at {@code time} s.
   *
   * @throws RefusedException if nobody may drive now
   */
  void drive(Twist motion, double time);

  /** Notes that an operator was in touch at {@code time} s. */
  void heartbeat(double time);

  /**
   * What the plugins made of a cycle.
   *
   * @param unshed what is left of the difference between two estimators after a swap, in m
   * @param vacant the slots that no plugin controls
   */
  record Situation(
      Optional<Estimate> estimate,
      double unshed,
      Command requested,
      List<Slot> vacant,
      List<Status.DeviceStatus> devices) {}

  /**
   * The guard's decision.
   *
   * @param command in the vehicle's own terms
   * @param restraint why the guard is braking the vehicle; empty if it is not
   * @param emergencyStop the reason, while one is latched
   */
  record Verdict(Command command, Mode mode, String restraint, Optional<String> emergencyStop) {}

  /** The service that makes guards. */
  @ProviderType
  interface Provider extends Described {

    Guard create(Context context, VehicleSetup.Departure departure);
  }
}
