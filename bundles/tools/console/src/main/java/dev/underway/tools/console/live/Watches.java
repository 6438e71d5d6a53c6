package dev.underway.tools.console.live;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Operations;
import dev.underway.tools.console.json.Json;
import dev.underway.tools.console.json.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A watch on each vehicle of the process. */
public final class Watches implements AutoCloseable {
  private final Services services;
  private final Map<Operations, Watch> watches = new LinkedHashMap<>();
  private final long started = System.nanoTime();
  private boolean closed;

  public Watches(Services services) {
    this.services = services;
  }

  /** Those of the vehicles that are there now. */
  public synchronized List<Watch> all() {
    List<Operations> present = closed ? List.of() : List.copyOf(services.vehicles());
    for (Operations vehicle : List.copyOf(watches.keySet())) {
      if (!present.contains(vehicle)) {
        Objects.requireNonNull(watches.remove(vehicle)).close();
      }
    }
    present.forEach(vehicle -> watches.computeIfAbsent(vehicle, it -> new Watch(it, services)));
    return List.copyOf(watches.values());
  }

  public Watch named(String name) {
    List<Watch> all = all();
    return all.stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new Problem(
                    Problem.NOT_FOUND,
                    RefusedException.unknown(
                        "vehicle", name, all.stream().map(Watch::name).toList())));
  }

  /** The console's clock, in s since it opened. Unlike a vehicle's, it keeps to real time. */
  public double now() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** A frame of the live stream. By {@code sent}, a client can tell that frames are coming late. */
  public Json frame() {
    return Json.of("sent", now())
        .and("vehicles", all().stream().flatMap(it -> it.frame().stream()).toList());
  }

  @Override
  public synchronized void close() {
    closed = true;
    watches.values().forEach(Watch::close);
    watches.clear();
  }
}
