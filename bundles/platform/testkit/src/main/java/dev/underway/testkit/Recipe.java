package dev.underway.testkit;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Slot;
import dev.underway.api.plugin.Described;
import dev.underway.api.sensing.MeasurementModel;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import dev.underway.kernel.catalog.Kind;
import dev.underway.tools.cli.jobs.Choices;
import dev.underway.tools.cli.jobs.RunOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a trial has been told. Only a fresh copy is ever changed. */
final class Recipe {
  /** A device that the vehicle file does not have, and its driver's name. */
  record Attachment(Device device, String driver) {}

  final String source;
  final boolean isLog;
  final Map<String, Described> plugins = new LinkedHashMap<>();
  final List<MeasurementModel> models = new ArrayList<>();
  final List<Attachment> devices = new ArrayList<>();
  final Map<Slot, String> uses = new TreeMap<>();
  final List<String> swaps = new ArrayList<>();
  final Map<String, String> parameters = new TreeMap<>();
  long seed = 1;
  Optional<Path> route = Optional.empty();
  OptionalDouble duration = OptionalDouble.empty();
  double motorDelay;
  boolean realTime;
  Predicate<CycleRecord> done = record -> false;

  Recipe(String source, boolean isLog) {
    this.source = source;
    this.isLog = isLog;
  }

  static Optional<Slot> slotOf(Kind kind) {
    return Stream.of(Slot.values()).filter(slot -> Kind.of(slot) == kind).findFirst();
  }

  Recipe copy() {
    Recipe copy = new Recipe(source, isLog);
    copy.plugins.putAll(plugins);
    copy.models.addAll(models);
    copy.devices.addAll(devices);
    copy.uses.putAll(uses);
    copy.swaps.addAll(swaps);
    copy.parameters.putAll(parameters);
    copy.seed = seed;
    copy.route = route;
    copy.duration = duration;
    copy.motorDelay = motorDelay;
    copy.realTime = realTime;
    copy.done = done;
    return copy;
  }

  Choices choices() {
    return new Choices(assignments(uses), swaps, assignments(parameters));
  }

  RunOptions options(Path out) {
    return new RunOptions(
        source,
        !realTime,
        seed,
        route,
        Optional.empty(),
        OptionalDouble.empty(),
        false,
        choices(),
        true,
        duration,
        Optional.of(out));
  }

  /** The setup with this recipe's devices. */
  VehicleSetup equip(VehicleSetup setup) {
    Vehicle bare = setup.vehicle();
    Map<String, Device> all = new LinkedHashMap<>();
    bare.devices().forEach(device -> all.put(device.name(), device));
    Map<String, Setting> drivers = new LinkedHashMap<>(setup.drivers());
    for (Attachment attachment : devices) {
      all.put(attachment.device().name(), attachment.device());
      drivers.put(attachment.device().name(), Setting.of(attachment.driver()));
    }
    return new VehicleSetup(
        new Vehicle(
            bare.name(),
            bare.kinematics(),
            bare.limits(),
            bare.footprint(),
            List.copyOf(all.values())),
        setup.site(),
        drivers,
        setup.plugins(),
        setup.parameters(),
        setup.swaps(),
        setup.mission(),
        setup.start(),
        setup.departure());
  }

  private static List<String> assignments(Map<?, String> values) {
    return values.entrySet().stream().map(it -> it.getKey() + "=" + it.getValue()).toList();
  }
}
