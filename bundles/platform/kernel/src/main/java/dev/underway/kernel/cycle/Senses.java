package dev.underway.kernel.cycle;

import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.vehicle.Command;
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

  /** Whether estimators get the model of a kind of measurement. */
  boolean admitsModel(String kind);

  /**
   * Sends a command, and gives the one that really moves the vehicle. It too can be entered again.
   */
  Command act(Command command);
}
