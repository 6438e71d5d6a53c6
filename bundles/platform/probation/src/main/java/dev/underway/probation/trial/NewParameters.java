package dev.underway.probation.trial;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.CycleRecord.ShadowOutput;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Parameter;
import dev.underway.api.operations.PluginId;
import dev.underway.api.operations.Slot;
import dev.underway.probation.checks.Check;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Parameter values on trial. */
final class NewParameters implements Change {
  private final Operations vehicle;
  private final Map<String, String> values;
  private final Map<String, String> oldValues;
  private final Map<Slot, PluginId> oldPlugins = new EnumMap<>(Slot.class);
  private final Set<Slot> lost = ConcurrentHashMap.newKeySet();

  /**
   * Notes the values to go back to.
   *
   * @throws RefusedException if there are no values, or a key is unknown
   */
  NewParameters(Operations vehicle, Map<String, String> values) {
    this.vehicle = vehicle;
    this.values = new TreeMap<>(values);
    oldValues = new ConcurrentHashMap<>(Requests.valuesOf(vehicle, values.keySet()));
    if (values.isEmpty()) {
      throw new RefusedException("there are no parameters to try");
    }
    for (String key : this.values.keySet()) {
      if (!oldValues.containsKey(key)) {
        throw RefusedException.unknown(
            "parameter", key, vehicle.parameters().stream().map(Parameter::key).toList());
      }
    }
    vehicle
        .status()
        .slots()
        .forEach((slot, seat) -> seat.active().ifPresent(it -> oldPlugins.put(slot, it)));
  }

  @Override
  public String name() {
    return values.entrySet().stream()
        .map(it -> it.getKey() + "=" + it.getValue())
        .collect(Collectors.joining(" with "));
  }

  @Override
  public List<Check> checks() {
    return Check.ofParameters(vehicle);
  }

  @Override
  public double watchTime() {
    return Trial.WATCH;
  }

  @Override
  public CompletableFuture<Void> prepare() {
    return Requests.done();
  }

  @Override
  public String watching() {
    return "measuring how the vehicle drives without " + name();
  }

  @Override
  public boolean isCounterpart(ShadowOutput shadow, boolean inEffect) {
    return false;
  }

  @Override
  public boolean hasShadow() {
    return false;
  }

  @Override
  public CompletableFuture<Void> make() {
    return vehicle.set(values);
  }

  @Override
  public boolean isMadeBy(Event event) {
    return event instanceof Event.ParameterChange change
        && change.value().equals(values.get(change.key()));
  }

  @Override
  public Optional<Verdict> upsetBy(Event event, boolean inEffect) {
    if (event instanceof Event.ParameterChange change
        && values.containsKey(change.key())
        && !(inEffect && isMadeBy(event))) {
      oldValues.remove(change.key());
      return Optional.of(Verdict.untried("somebody set " + change.message() + " meanwhile"));
    } else if (event instanceof Event.Fault fault && inEffect) {
      return oldPlugins.entrySet().stream()
          .filter(it -> it.getValue().equals(fault.plugin()))
          .findFirst()
          .map(it -> lose(it.getKey(), fault));
    } else if (event instanceof Event.Swap swap) {
      return Optional.of(Verdict.untried("a slot changed hands meanwhile, " + swap.message()));
    }
    return Optional.empty();
  }

  /** A plugin that failed under the new values gets its slot back with the old ones. */
  @Override
  public CompletableFuture<String> putBack(Verdict verdict) {
    Map<Slot, String> plugins = new EnumMap<>(Slot.class);
    lost.forEach(slot -> plugins.put(slot, String.valueOf(oldPlugins.get(slot))));
    return vehicle
        .set(oldValues)
        .thenCompose(it -> vehicle.use(plugins))
        .thenApply(it -> "rolled back");
  }

  @Override
  public CompletableFuture<Void> tidy() {
    return Requests.done();
  }

  private Verdict lose(Slot slot, Event.Fault fault) {
    lost.add(slot);
    return Verdict.bad("made a plugin fail: " + fault.message());
  }
}
