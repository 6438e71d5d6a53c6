package dev.underway.experiment;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Status;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  private final Map<String, String> tuned = new TreeMap<>();
  private final Map<Side, PluginId> players = new EnumMap<>(Side.class);

  /** The changes that were asked for here, and have not yet shown in a record. */
  private final List<Event> expected = new ArrayList<>();

  private String timed;
  private Optional<PluginId> home = Optional.empty();
  private boolean owesPardon;

  /** Checks that the vehicle has the arms' plugins and parameters, and accepts their values. */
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
      vehicle.check(design.arm(side).parameters());
    }
    timed = valueOf(TIMING, values);
    if (Optional.ofNullable(vehicle.status().slots().get(design.slot()))
        .flatMap(Status.SlotStatus::active)
        .isEmpty()) {
      throw new RefusedException("the vehicle has no " + design.slot());
    }
  }

  /** Has the kernel time the plugins. */
  CompletableFuture<Void> prepare() {
    return set(Map.of(TIMING, "true"));
  }

  /**
   * Every block starts with a swap, also to the same plugin, so that all blocks start alike. An arm
   * keeps the version that drove its first block.
   */
  CompletableFuture<Void> warmUp(Side side) {
    String plugin = Objects.toString(players.get(side), design.arm(side).plugin());
    return vehicle.lend(design.slot(), plugin);
  }

  boolean isPlayedBy(Side side, PluginId plugin) {
    PluginId player = players.get(side);
    return player == null ? design.arm(side).matches(plugin) : player.equals(plugin);
  }

  /** Parameters are shared by a plugin's instances, so they change only once the swap is made. */
  CompletableFuture<Void> tune(Side side, Event.Swap swap) {
    home = home.or(swap::from);
    swap.to().ifPresent(it -> players.put(side, it));
    tuned.putAll(baseline);
    tuned.putAll(design.arm(side).parameters());
    return set(tuned);
  }

  /** The key of an arm's parameter that someone else has set. That value is the one to restore. */
  Optional<String> intrusion(List<Event> events) {
    Optional<String> key = Optional.empty();
    for (Event event : events) {
      if (event instanceof Event.ParameterChange change && !expected.remove(change)) {
        timed = change.key().equals(TIMING) ? change.value() : timed;
        if (baseline.replace(change.key(), change.value()) != null) {
          key = Optional.of(change.key());
        }
      }
    }
    return key;
  }

  /** The slot's own plugin is not held to a failure that came with an arm's parameters. */
  void blame(PluginId plugin) {
    owesPardon =
        home.equals(Optional.of(plugin))
            && tuned.keySet().stream()
                .anyMatch(
                    key ->
                        key.startsWith(plugin.name() + ".")
                            && !Objects.equals(tuned.get(key), baseline.get(key)));
  }

  /** Puts the parameters back, and ends the loan together with any swap that is under way. */
  CompletableFuture<Void> restore() {
    Map<String, String> values = new TreeMap<>(baseline);
    values.put(TIMING, timed);
    return CompletableFuture.allOf(
        set(values), owesPardon ? pardon() : vehicle.recall(design.slot()));
  }

  /** Asking for a plugin gives it another chance, and cancels a loan that is warming up. */
  private CompletableFuture<Void> pardon() {
    return vehicle
        .lend(design.slot(), home.orElseThrow().toString())
        .exceptionally(refused -> null)
        .thenCompose(done -> vehicle.recall(design.slot()));
  }

  private CompletableFuture<Void> set(Map<String, String> values) {
    values.forEach((key, value) -> expected.add(new Event.ParameterChange(key, value)));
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
