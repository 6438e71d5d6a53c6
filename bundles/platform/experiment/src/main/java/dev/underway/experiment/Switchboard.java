package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** Hands a slot to the arms, and in the end back to what it had. */
final class Switchboard {
  private static final String TIMING = "kernel.time_plugins";

  private final Operations vehicle;
  private final Design design;
  private final Map<String, String> baseline = new TreeMap<>();
  private final String timed;
  private final PluginId home;
  private boolean touched;

  /** Checks that the vehicle has the arms' plugins and parameters. */
  Switchboard(Operations vehicle, Design design) {
    this.vehicle = vehicle;
    this.design = design;
    Map<String, String> values = new TreeMap<>();
    vehicle.parameters().forEach(it -> values.put(it.key(), it.value()));
    for (Side side : Side.values()) {
      requirePlugin(design.arm(side));
      for (String key : new TreeSet<>(design.arm(side).parameters().keySet())) {
        baseline.put(key, valueOf(key, values));
      }
    }
    timed = valueOf(TIMING, values);
    home =
        Optional.ofNullable(vehicle.status().slots().get(design.slot()))
            .flatMap(Status.SlotStatus::active)
            .orElseThrow(() -> new RefusedException("the vehicle has no " + design.slot()));
  }

  /** Has the kernel judge each arm's values, by setting them and at once setting them back. */
  CompletableFuture<Void> prepare() {
    Map<String, String> during = new TreeMap<>(baseline);
    during.put(TIMING, "true");
    return CompletableFuture.allOf(
        set(design.a().parameters()), set(design.b().parameters()), set(during));
  }

  /** Every block starts with a swap, also to the same plugin, so that all blocks start alike. */
  CompletableFuture<Void> warmUp(Side side) {
    touched = true;
    return use(design.arm(side).plugin());
  }

  /** Parameters are shared by a plugin's instances, so they change only once the swap is made. */
  CompletableFuture<Void> tune(Side side) {
    Map<String, String> values = new TreeMap<>(baseline);
    values.putAll(design.arm(side).parameters());
    return set(values);
  }

  /** Takes the slot from a plugin without waiting for a warm-up. */
  CompletableFuture<Void> reject(PluginId plugin, String reason) {
    return vehicle.reject(design.slot(), plugin, reason);
  }

  /** Whether a plugin with an arm's parameters is what the slot had before. */
  boolean isHome(PluginId plugin, Side side) {
    return plugin.equals(home)
        && baseline.entrySet().containsAll(design.arm(side).parameters().entrySet());
  }

  CompletableFuture<Void> restoreParameters() {
    Map<String, String> values = new TreeMap<>(baseline);
    values.put(TIMING, timed);
    return set(values);
  }

  CompletableFuture<Void> restorePlugin() {
    return touched
        ? vehicle.rollBackTo(Map.of(design.slot(), home.toString()))
        : CompletableFuture.completedFuture(null);
  }

  CompletableFuture<Void> use(String plugin) {
    return vehicle.use(Map.of(design.slot(), plugin));
  }

  private CompletableFuture<Void> set(Map<String, String> values) {
    return values.isEmpty() ? CompletableFuture.completedFuture(null) : vehicle.set(values);
  }

  private void requirePlugin(Arm arm) {
    String kind = design.slot().toString();
    List<PluginStatus> plugins =
        vehicle.plugins().stream().filter(it -> it.kind().equals(kind)).toList();
    List<PluginStatus> matches = plugins.stream().filter(it -> arm.matches(it.id())).toList();
    if (matches.isEmpty()) {
      boolean versioned = arm.plugin().contains("@");
      throw RefusedException.unknown(
          kind,
          arm.plugin(),
          plugins.stream().map(it -> versioned ? it.id().toString() : it.id().name()).toList());
    }
    if (matches.stream().allMatch(it -> it.state() == PluginStatus.State.UNSUITABLE)) {
      throw new RefusedException(arm.plugin() + " is unsuitable: " + matches.get(0).reason());
    }
  }

  private static String valueOf(String key, Map<String, String> values) {
    String value = values.get(key);
    if (value == null) {
      throw RefusedException.unknown("parameter", key, values.keySet());
    }
    return value;
  }
}
