package dev.underway.api.plugin;

import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.sensing.Message;
import dev.underway.api.vehicle.Command;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One cycle's inputs, frozen at its start. It is valid only during the call that it is given to.
 */
@ProviderType
public interface Cycle {
  /** In s on the vehicle's monotonic clock, which starts at zero. */
  double time();

  /** The time since the last cycle, in s. */
  double elapsed();

  /** What has arrived since the last cycle, oldest first. A slow sensor's may be much older. */
  List<Measurement> measurements();

  /** What the guard sent to the motors in the last cycle, and so what has moved them since. */
  Command lastCommand();

  Mode mode();

  Optional<Mission> mission();

  /** The progress that the behavior in control last reported on this mission. */
  Progress progress();

  /** The model that some bundle has registered for a kind of measurement. */
  Optional<MeasurementModel> model(String kind);

  /** This plugin's parameters. The same object comes back until a user changes one. */
  <C extends Annotation> C parameters(Class<C> type);

  /** Records a number with this cycle, as {@code plugin.name}. */
  void signal(String name, double value);

  /**
   * Has long work, such as planning, done off the control path. An instance's jobs run one after
   * the other, and at most 16 may wait. The cycle in which a result comes back is recorded, so a
   * replay repeats it.
   *
   * @param cycles how many cycles later, at least 1, the result comes back. In real time it comes
   *     back later than that if the work takes longer
   * @param work runs on another thread and at another time, so it must read only what nobody
   *     changes any more. It should end when its thread is interrupted
   */
  <T> Job<T> handIn(int cycles, Supplier<T> work);

  /**
   * Has the vehicle's radios send a message, after this cycle's command. A shadow's messages are
   * dropped. At most 32 may be sent in a cycle.
   */
  void send(Message message);
}
