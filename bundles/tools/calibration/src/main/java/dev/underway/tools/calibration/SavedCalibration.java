package dev.underway.tools.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.underway.api.RefusedException;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.yaml.Yaml;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What the calibrate mode found for one vehicle, kept in its data folder. */
public final class SavedCalibration {
  private static final int FORMAT = 1;

  /** What can be found for each type of device. */
  private static final Map<String, String> KEYS =
      Map.of("compass", Survey.HEADING_OFFSET, "motor", Survey.SCALE);

  private final Path file;
  private final String vehicleName;

  /** A folder may serve several vehicles, and none gets another's values. */
  public SavedCalibration(Path dataFolder, String vehicleName) {
    file = dataFolder.resolve("calibration.yaml");
    this.vehicleName = vehicleName;
  }

  public Path file() {
    return file;
  }

  /**
   * The vehicle with the saved values in place of its own. Those of a device that it no longer has
   * are left aside.
   *
   * @throws RefusedException if the file is damaged, or from a newer release
   */
  public Vehicle applyTo(Vehicle vehicle) {
    Map<String, Map<String, Double>> saved = read().getOrDefault(vehicleName, Map.of());
    List<Device> devices =
        vehicle.devices().stream()
            .map(it -> calibrated(it, saved.getOrDefault(it.name(), Map.of())))
            .toList();
    return new Vehicle(
        vehicle.name(), vehicle.kinematics(), vehicle.limits(), vehicle.footprint(), devices);
  }

  /**
   * Replaces the values of these devices and keeps the rest. A crash leaves the old file or the
   * new.
   */
  void update(Map<String, Map<String, Double>> devices) throws IOException {
    Map<String, Map<String, Map<String, Double>>> vehicles = read();
    vehicles.computeIfAbsent(vehicleName, name -> new TreeMap<>()).putAll(devices);
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.writeString(
        draft,
        text(vehicles),
        UTF_8,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Device calibrated(Device device, Map<String, Double> saved) {
    Map<String, Double> values = new TreeMap<>(device.calibration());
    saved.forEach(
        (key, value) -> {
          if (key.equals(KEYS.get(device.type()))) {
            values.put(key, value);
          }
        });
    return new Device(
        device.name(),
        device.type(),
        device.mount(),
        device.rate(),
        device.latency(),
        device.sigma(),
        values);
  }

  /** By vehicle, device and key. */
  private Map<String, Map<String, Map<String, Double>>> read() {
    if (Files.notExists(file)) {
      return new TreeMap<>();
    }
    try {
      Yaml vehicles = Yaml.read(file).inFormat(FORMAT).map("format", "vehicles").get("vehicles");
      return each(vehicles, devices -> each(devices, SavedCalibration::values));
    } catch (RefusedException e) {
      throw new RefusedException(
          e.getMessage() + " (delete the file to forget the calibration)", e);
    }
  }

  private static Map<String, Double> values(Yaml device) {
    device
        .map(Survey.HEADING_OFFSET, Survey.SCALE)
        .find(Survey.SCALE)
        .ifPresent(it -> it.number(0.1, 10));
    return each(device, Yaml::number);
  }

  private static <T> Map<String, T> each(Yaml map, Function<Yaml, T> reader) {
    Map<String, T> values = new TreeMap<>();
    map.entries().forEach((key, value) -> values.put(key, reader.apply(value)));
    return values;
  }

  private static String text(Map<String, Map<String, Map<String, Double>>> vehicles) {
    StringBuilder text = new StringBuilder();
    text.append("# Found in the calibrate mode. These values replace those of the vehicle file.\n");
    text.append("format: " + FORMAT + "\nvehicles:\n");
    vehicles.forEach(
        (vehicle, devices) -> {
          text.append("  " + quoted(vehicle) + ":\n");
          devices.forEach(
              (name, values) -> text.append("    " + quoted(name) + ": " + flow(values)));
        });
    return text.toString();
  }

  private static String flow(Map<String, Double> values) {
    return values.entrySet().stream()
        .map(it -> it.getKey() + ": " + BigDecimal.valueOf(it.getValue()).toPlainString())
        .collect(Collectors.joining(", ", "{", "}\n"));
  }

  private static String quoted(String name) {
    return name.codePoints()
        .mapToObj(
            it ->
                Character.isISOControl(it) || it == '"' || it == '\\'
                    ? "\\x%02x".formatted(it)
                    : Character.toString(it))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
