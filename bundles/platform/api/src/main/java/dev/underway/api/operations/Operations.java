package dev.underway.api.operations;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Mode;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Everything that can be done to one vehicle. Each vehicle registers one as a service, with its
 * name in the property {@value #VEHICLE}. Any thread may call it.
 *
 * <p>A request is applied between two cycles, whole or not at all. Its future completes once it has
 * taken effect, or fails with a {@link RefusedException} that says why not. A plugin is named as
 * {@code name}, for its highest version, or as {@code name@version}.
 */
@ProviderType
public interface Operations {
  String VEHICLE = "vehicle";

  Vehicle vehicle();

  Site site();

  /** The state after the last cycle. */
  Status status();

  /** Every installed plugin, and what it is doing on this vehicle. */
  List<PluginStatus> plugins();

  /** The parameters of the guard, the kernel, the devices and every installed plugin. */
  List<Parameter> parameters();

  /** Warms plugins up as shadows, and then gives them their slots, all in the same cycle. */
  CompletableFuture<Void> use(Map<Slot, String> plugins);

  /** Returns a slot to the plugin that it had before the last choice. */
  CompletableFuture<Void> rollBack(Slot slot);

  /** As {@link #use}, but the plugins that leave do not become fallbacks. */
  CompletableFuture<Void> rollBackTo(Map<Slot, String> plugins);

  /**
   * Lends a slot to a plugin, as for a trial. It warms up as with {@link #use}, but the slot's
   * choice and what {@link #rollBack} returns to stay as they are, and the plugin that had the slot
   * before the loan is the first fallback. A loan lasts until {@link #recall} or the next choice.
   */
  CompletableFuture<Void> lend(Slot slot, String plugin);

  /**
   * Ends a slot's loan, and refuses any that is still warming up. The slot goes back to the plugin
   * that had it, or to the first fallback if that one has failed or gone.
   */
  CompletableFuture<Void> recall(Slot slot);

  /**
   * Takes back the choice of a plugin that has proved bad, with no warm-up. It counts as failed,
   * and if it is in control, the one that it replaced answers in the next cycle. Nothing of its
   * output is blended in.
   *
   * @param reason a phrase that follows the plugin's name
   */
  CompletableFuture<Void> reject(Slot slot, PluginId plugin, String reason);

  /**
   * Runs a further device, or gives one that has this name another driver. If that driver cannot
   * start, everything is put back. {@link #vehicle} goes on listing the devices of the vehicle's
   * file.
   *
   * @param settings the driver's parameters, without the device's name; the device keeps its others
   */
  CompletableFuture<Void> attach(Device device, String driver, Map<String, String> settings);

  /** Ends a device that was attached. */
  CompletableFuture<Void> detach(String device);

  /** Runs a plugin on the same inputs as the one in control. Its outputs are only recorded. */
  CompletableFuture<Void> shadow(Slot slot, String plugin);

  /** Ends a shadow. */
  CompletableFuture<Void> dismiss(Slot slot, String plugin);

  /** Changes parameters, keyed {@code plugin.parameter} or {@code device.parameter}. */
  CompletableFuture<Void> set(Map<String, String> parameters);

  /**
   * Judges values as {@link #set} would, but at once, and changes nothing.
   *
   * @throws RefusedException if a key is unknown or a value is refused
   */
  void check(Map<String, String> parameters);

  /** Replaces the mission, and starts it from its beginning. */
  CompletableFuture<Void> assign(Mission mission);

  /**
   * Replaces the mission on the move. The vehicle keeps its lap, and goes on from the nearest place
   * on the new route that leads its way. If it had not set out, this is {@link #assign}.
   */
  CompletableFuture<Void> reroute(Mission mission);

  /**
   * Changes to a lane of the mission's route, from wherever the vehicle is. It completes when the
   * change begins.
   *
   * @param lane counts from zero
   */
  CompletableFuture<Void> changeLane(int lane);

  /** Takes the mission away, so that the vehicle stops. */
  CompletableFuture<Void> abort();

  /** Changes the mode. Only hold can be entered during an emergency stop. */
  CompletableFuture<Void> enter(Mode mode);

  /** Latches the emergency stop. It is never refused. */
  CompletableFuture<Void> stop(String reason);

  /** Releases the emergency stop, and leaves the vehicle in hold. */
  CompletableFuture<Void> release();

  /**
   * Drives by hand, taking over from auto. The vehicle stops unless this is repeated within the
   * guard's {@code manual_timeout}.
   */
  CompletableFuture<Void> drive(Twist motion);

  /**
   * Changes nothing. It completes after the next cycle, or fails if the vehicle shuts down first.
   */
  CompletableFuture<Void> nextCycle();

  /** Adds an event to the next cycle's record, and so to the recording. */
  CompletableFuture<Void> note(Event.Note note);

  /** Says that an operator is in touch, for a vehicle with a {@code guard.operator_timeout}. */
  void heartbeat();

  /**
   * Hands every cycle's record to an observer. In lockstep the cycle waits for it. In real time it
   * has a thread of its own, and one that falls far behind misses records.
   */
  Subscription observe(Consumer<CycleRecord> observer);

  /** An observer's registration. */
  @ProviderType
  interface Subscription extends AutoCloseable {
    /** Ends it, after the records that are waiting have been delivered. */
    @Override
    void close();
  }
}
