package dev.underway.kernel.cycle;

import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Bulletin;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Command;
import dev.underway.kernel.catalog.ContainedModel;
import java.util.List;

/** Where a cycle's inputs come from and its command goes: the devices, or a recording. */
interface Senses {
  /** Runs between cycles. */
  void tend(double time);

  /** Lets drivers publish. After a hang it is entered again, and carries on with the next. */
  void poll(double time);

  /** What was measured up to the cycle's time, oldest first. */
  List<Measurement> take();

  List<Status.DeviceStatus> health();

  /** The installed models that estimators may get. Of each kind, the last one counts. */
  default List<ContainedModel> admit(List<ContainedModel> installed) {
    return installed;
  }

  /**
   * Sends a command, and gives the one that really moves the vehicle. It too can be entered again.
   */
  Command act(Command command);

  /** Tells the drivers what else the cycle has to say. It too can be entered again. */
  void relay(Bulletin bulletin);
}
