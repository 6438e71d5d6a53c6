package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.guidance.Guidance;
import dev.underway.api.guidance.Reference;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.PluginStatus;
import dev.underway.api.operations.Slot;
import dev.underway.api.operations.Status;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Limits;
import dev.underway.kernel.Setting;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The three slots of one vehicle, and the rules for who may sit in them. */
final class Seats {
  /** Who is where. It is made anew only after a change, and any thread may read it. */
  record View(
      Map<Slot, Status.SlotStatus> statuses, Map<Slot, PluginId> active, List<Slot> vacant) {
    Optional<PluginStatus.State> roleOf(Installed plugin) {
      for (Slot slot : Slot.values()) {
        Status.SlotStatus status = statuses.get(slot);
        if (status == null || Kind.of(slot) != plugin.kind()) {
          continue;
        }
        if (status.active().equals(Optional.of(plugin.id()))) {
          return Optional.of(PluginStatus.State.ACTIVE);
        } else if (status.shadows().contains(plugin.id())) {
          return Optional.of(PluginStatus.State.SHADOW);
        } else if (status.fallbacks().contains(plugin.id())) {
          return Optional.of(PluginStatus.State.FALLBACK);
        }
      }
      return Optional.empty();
    }
  }

  final Seat<Estimate> estimator;
  final Seat<Guidance> behavior;
  final Seat<Command> controller;
  private final Rig rig;
  private View view = new View(Map.of(), Map.of(), List.of());
  private long viewRevision = -1;

  Seats(Rig rig) {
    this.rig = rig;
    Limits limits = rig.vehicle.limits();
    estimator = new Seat<>(new EstimatorRole(limits), rig, plugin -> true);
    behavior = new Seat<>(new BehaviorRole(limits), rig, it -> fits(Slot.BEHAVIOR, it));
    controller = new Seat<>(new ControllerRole(rig.vehicle), rig, it -> fits(Slot.CONTROLLER, it));
  }

  Seat<?> of(Slot slot) {
    return switch (slot) {
      case ESTIMATOR -> estimator;
      case BEHAVIOR -> behavior;
      case CONTROLLER -> controller;
    };
  }

  List<Seat<?>> all() {
    return List.of(estimator, behavior, controller);
  }

  View view() {
    if (viewRevision != rig.journal.slotsRevision()) {
      viewRevision = rig.journal.slotsRevision();
      Map<Slot, Status.SlotStatus> statuses = new EnumMap<>(Slot.class);
      Map<Slot, PluginId> active = new EnumMap<>(Slot.class);
      all().forEach(seat -> statuses.put(seat.role.slot(), seat.status()));
      statuses.forEach((slot, status) -> status.active().ifPresent(id -> active.put(slot, id)));
      List<Slot> vacant = Stream.of(Slot.values()).filter(it -> !active.containsKey(it)).toList();
      view = new View(statuses, Map.copyOf(active), vacant);
    }
    return view;
  }

  /**
   * The plugin that a user named.
   *
   * @throws RefusedException if there is none, or this vehicle lacks what it needs
   */
  Installed require(Slot slot, Setting choice) {
    try {
      Installed plugin = rig.catalog.require(Kind.of(slot), choice.value());
      rig.requireSuitable(plugin);
      return plugin;
    } catch (RefusedException refused) {
      throw refused.at(choice.origin());
    }
  }

  /**
   * A version of a choice that suits this vehicle and has not failed on it. It is the one that has
   * been installed longest, since nobody has asked for the others.
   */
  Optional<Installed> sound(Slot slot, String choice) {
    return rig.catalog
        .matching(Kind.of(slot), choice)
        .filter(it -> rig.failures.of(it).isEmpty() && rig.lackFor(it).isEmpty())
        .min(Comparator.comparingLong(Installed::serial));
  }

  /** Why the behavior and the controller would not work together after a change, if so. */
  Optional<String> mismatch(Map<Slot, Installed> change) {
    Installed giver = change.getOrDefault(Slot.BEHAVIOR, behavior.active().orElse(null));
    Installed follower = change.getOrDefault(Slot.CONTROLLER, controller.active().orElse(null));
    if (giver == null || follower == null) {
      return Optional.empty();
    }
    return giver.description().references().stream()
        .filter(it -> it != Reference.Kind.HALT)
        .filter(it -> !follower.description().references().contains(it))
        .findFirst()
        .map(
            kind ->
                "%s gives a %s reference, which %s cannot follow"
                    .formatted(
                        giver.name(), kind.name().toLowerCase(Locale.ROOT), follower.name()));
  }

  boolean fits(Slot slot, Installed plugin) {
    return mismatch(Map.of(slot, plugin)).isEmpty();
  }
}
