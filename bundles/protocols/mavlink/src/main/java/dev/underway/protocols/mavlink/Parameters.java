package dev.underway.protocols.mavlink;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Parameter;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.ParamValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The vehicle's numbers and switches, all as floats. Those of protocols stay out of reach. */
final class Parameters {
  /** Between two values of a list, in s: slow enough for a radio that also carries telemetry. */
  private static final double PACE = 0.02;

  private static final List<String> SWITCH = List.of("false", "true");

  private final Operations vehicle;
  private final Stations stations;
  private final Executor later;

  /** The next index of each peer that has asked for the list. */
  private final Map<Peer, Integer> listing = new WeakHashMap<>();

  private List<Entry> entries = List.of();
  private double lastSent = Double.NEGATIVE_INFINITY;

  private record Entry(String id, int index, Parameter parameter) {
    float value() {
      return isSwitch(parameter)
          ? (Boolean.parseBoolean(parameter.value().strip()) ? 1 : 0)
          : Float.parseFloat(parameter.value());
    }

    /** A value as a user would type it. One that is not valid is left for the vehicle to refuse. */
    String text(float value) {
      return isSwitch(parameter) && (value == 0 || value == 1)
          ? SWITCH.get((int) value)
          : Float.toString(value).replaceFirst("\\.0$", "");
    }
  }

  Parameters(Operations vehicle, Stations stations, Executor later) {
    this.vehicle = vehicle;
    this.stations = stations;
    this.later = later;
  }

  void list(Sender from) {
    refresh();
    listing.put(from.peer(), 0);
  }

  void read(Sender from, ParamRequestRead request) {
    boolean byId = request.paramIndex() < 0;
    find(it -> byId ? it.id().equals(request.paramId()) : it.index() == request.paramIndex())
        .ifPresentOrElse(
            it -> from.reply(message(it)),
            () -> unknown(byId ? request.paramId() : "number " + request.paramIndex()));
  }

  /** The answer is the value that holds afterwards, so the old one if the new is refused. */
  void set(Sender from, ParamSet request) {
    Optional<Entry> found = find(it -> it.id().equals(request.paramId()));
    if (found.isEmpty()) {
      unknown(request.paramId());
      return;
    }
    String key = found.get().parameter().key();
    // Setting a device's parameter restarts its driver, even if the value is the same.
    CompletableFuture<Void> change =
        found.get().value() == request.paramValue()
            ? completedFuture(null)
            : vehicle.set(Map.of(key, found.get().text(request.paramValue())));
    var unused =
        change.whenCompleteAsync(
            (done, failure) -> {
              Optional.ofNullable(failure).ifPresent(stations::explain);
              find(it -> it.parameter().key().equals(key)).ifPresent(it -> from.reply(message(it)));
            },
            later);
  }

  /** Tells every station of a change, whoever made it. */
  void announce(String key) {
    find(it -> it.parameter().key().equals(key))
        .ifPresent(
            it -> {
              stations.broadcast(message(it));
              stations.inform(key + " = " + it.parameter().value());
            });
  }

  void tick(double now) {
    listing.values().removeIf(next -> next >= entries.size());
    if (now - lastSent >= PACE) {
      lastSent = now;
      listing.replaceAll(
          (peer, next) -> {
            peer.send(message(entries.get(next)));
            return next + 1;
          });
    }
  }

  private Optional<Entry> find(Predicate<Entry> wanted) {
    refresh();
    return entries.stream().filter(wanted).findFirst();
  }

  private void refresh() {
    List<String> protocols =
        vehicle.plugins().stream()
            .filter(it -> it.kind().equals("protocol"))
            .map(it -> it.id().name() + ".")
            .toList();
    Map<String, Parameter> byKey =
        vehicle.parameters().stream()
            .filter(it -> isSwitch(it) || it.accepts().matches("a (whole )?number.*"))
            .filter(it -> protocols.stream().noneMatch(it.key()::startsWith))
            .collect(Collectors.toMap(Parameter::key, it -> it));
    List<Entry> next = new ArrayList<>();
    ParameterIds.of(byKey.keySet())
        .forEach(
            (id, key) ->
                next.add(new Entry(id, next.size(), Objects.requireNonNull(byKey.get(key)))));
    entries = next;
  }

  private ParamValue message(Entry entry) {
    return ParamValue.builder()
        .paramId(entry.id())
        .paramValue(entry.value())
        .paramType(MavParamType.MAV_PARAM_TYPE_REAL32)
        .paramIndex(entry.index())
        .paramCount(entries.size())
        .build();
  }

  private void unknown(String name) {
    stations.inform("There is no parameter " + name);
  }

  private static boolean isSwitch(Parameter parameter) {
    return parameter.accepts().equals("true or false");
  }
}
