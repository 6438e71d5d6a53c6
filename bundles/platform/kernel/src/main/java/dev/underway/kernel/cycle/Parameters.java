package dev.underway.kernel.cycle;

import dev.underway.api.RefusedException;
import dev.underway.api.operations.Parameter;
import dev.underway.kernel.Setting;
import dev.underway.kernel.catalog.Attribute;
import dev.underway.kernel.catalog.Installed;
import dev.underway.kernel.catalog.Kind;
import dev.underway.kernel.catalog.Schema;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;

/** The values that users have given one vehicle's parameters. Any thread may read them. */
final class Parameters {
  static final String GUARD = "guard";
  private static final String KERNEL = "kernel";

  private record Keyed(String key, Attribute attribute) {}

  private final Platform platform;
  private final Map<String, String> drivers = new ConcurrentHashMap<>();
  private volatile Map<String, String> values = Map.of();
  private volatile KernelConfig kernel;
  private volatile Annotation guard;

  Parameters(Platform platform, Map<String, Setting> drivers) {
    this.platform = platform;
    drivers.forEach((device, driver) -> this.drivers.put(device, driver.value()));
    kernel = (KernelConfig) platform.kernelSchema().bind(KERNEL, values);
    guard = platform.guardSchema().bind(GUARD, values);
  }

  /** A plugin's parameters as the type that it asks for. */
  static <C extends Annotation> C as(Class<C> type, Annotation bound) {
    if (!type.isInstance(bound)) {
      throw new RefusedException(
          "asked for %s, which its description does not name in configuredBy"
              .formatted(type.getSimpleName()));
    }
    return type.cast(bound);
  }

  /** The plugin or device in a key. */
  static String ownerOf(String key) {
    return key.substring(0, Math.max(0, key.lastIndexOf('.')));
  }

  /**
   * Changes all of these or none.
   *
   * @throws RefusedException if a key is unknown, or any installed version refuses its value
   */
  void set(Map<String, Setting> changes) {
    List<Keyed> known = known();
    Map<String, String> next = new HashMap<>(values);
    new TreeMap<>(changes)
        .forEach(
            (key, setting) -> {
              try {
                check(key, setting.value(), known);
              } catch (RefusedException refused) {
                throw refused.at(setting.origin());
              }
              next.put(key, setting.value());
            });
    values = Map.copyOf(next);
    kernel = (KernelConfig) bind(KERNEL, platform.kernelSchema());
    guard = bind(GUARD, platform.guardSchema());
  }

  /**
   * Gives a device a driver and settings.
   *
   * @return the way to put back what it had
   * @throws RefusedException if the driver refuses a setting, and then nothing has changed
   */
  Runnable adopt(String device, String driver, Map<String, String> settings) {
    if (!drivers.containsKey(device)
        && known().stream().anyMatch(it -> ownerOf(it.key()).equals(device))) {
      throw new RefusedException(
          "a device cannot be called " + device + ": that name has parameters of its own");
    }
    String oldDriver = drivers.put(device, driver);
    Map<String, String> oldValues = values;
    Runnable undo =
        () -> {
          forget(device);
          Optional.ofNullable(oldDriver).ifPresent(it -> drivers.put(device, it));
          Map<String, String> next = new HashMap<>(oldValues);
          next.keySet().removeIf(key -> !ownerOf(key).equals(device));
          next.putAll(values);
          values = Map.copyOf(next);
        };
    Map<String, Setting> changes = new HashMap<>();
    settings.forEach((key, value) -> changes.put(device + "." + key, Setting.of(value)));
    try {
      set(changes);
    } catch (RefusedException refused) {
      undo.run();
      throw refused;
    }
    return undo;
  }

  void forget(String device) {
    drivers.remove(device);
    Map<String, String> next = new HashMap<>(values);
    next.keySet().removeIf(key -> ownerOf(key).equals(device));
    values = Map.copyOf(next);
  }

  /** The driver of each device. */
  Collection<String> drivers() {
    return drivers.values();
  }

  boolean knows(String key) {
    return known().stream().anyMatch(it -> it.key().equals(key));
  }

  Annotation bind(String owner, Schema schema) {
    return schema.bind(owner, values);
  }

  KernelConfig kernel() {
    return kernel;
  }

  Annotation guard() {
    return guard;
  }

  /** Whether a user has set any of an owner's parameters. */
  boolean mentions(String owner) {
    return values.keySet().stream().anyMatch(key -> ownerOf(key).equals(owner));
  }

  List<Parameter> list() {
    Map<String, Parameter> byKey = new TreeMap<>();
    for (Keyed keyed : known()) {
      Attribute it = keyed.attribute();
      String value = values.getOrDefault(keyed.key(), it.initialText());
      byKey.put(
          keyed.key(),
          new Parameter(
              keyed.key(), value, it.initialText(), it.accepts(), it.notes().description()));
    }
    return List.copyOf(byKey.values());
  }

  /** Refuses what {@link #set} would refuse. */
  void check(Map<String, String> changes) {
    List<Keyed> known = known();
    new TreeMap<>(changes).forEach((key, value) -> check(key, value, known));
  }

  private static void check(String key, String value, List<Keyed> known) {
    List<Keyed> matches = known.stream().filter(it -> it.key().equals(key)).toList();
    if (matches.isEmpty()) {
      List<String> keys = known.stream().map(Keyed::key).toList();
      List<String> siblings = keys.stream().filter(it -> ownerOf(it).equals(ownerOf(key))).toList();
      throw RefusedException.unknown("parameter", key, siblings.isEmpty() ? keys : siblings);
    }
    for (Keyed match : matches) {
      var unused = match.attribute().parse(key, value);
    }
  }

  private List<Keyed> known() {
    List<Keyed> known = new ArrayList<>();
    BiConsumer<String, Schema> add =
        (owner, schema) ->
            schema.attributes().forEach(it -> known.add(new Keyed(owner + "." + it.name(), it)));
    add.accept(KERNEL, platform.kernelSchema());
    add.accept(GUARD, platform.guardSchema());
    for (Installed plugin : platform.catalog().plugins()) {
      if (plugin.kind() != Kind.DRIVER) {
        add.accept(plugin.name(), plugin.schema());
        continue;
      }
      drivers.forEach(
          (device, driver) -> {
            if (plugin.matches(driver)) {
              add.accept(device, plugin.schema());
            }
          });
    }
    return known;
  }
}
