package dev.underway.tools.logs;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Polygon;
import dev.underway.api.plugin.Driver;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Limits;
import dev.underway.api.vehicle.Site;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.files.Column;
import dev.underway.files.Quantity;
import dev.underway.kernel.Pace;
import dev.underway.kernel.Setting;
import dev.underway.kernel.VehicleSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A drive that was logged as a folder of CSV files. To replay it, register {@link #driver} as a
 * service, choose plugins for {@link #setup}, and run that at {@link #pace}.
 */
public final class LogFolder {
  static final Column TIME = Column.of(Quantity.TIME, "t", "time", "timestamp");
  static final Column X = Column.of(Quantity.LENGTH, "x", "east", "easting");
  static final Column Y = Column.of(Quantity.LENGTH, "y", "north", "northing");

  private static final String ODOMETRY_FILE = "odometry.csv";

  // A log says nothing of the machine and nothing is driven, so these only keep out of the way.
  private static final Kinematics KINEMATICS = new Kinematics.Differential(0.25, true);
  private static final Limits LIMITS = new Limits(100, 100, 100, 100, 1000);
  private static final Polygon FOOTPRINT = Polygon.rectangle(0.5, 0.5);

  private final LogSettings settings;
  private final Odometry odometry;
  private final Ranges ranges;
  private final Truth truth;

  private LogFolder(Path folder) {
    settings = LogSettings.read(folder.resolve("log.yaml"));
    odometry = Odometry.read(folder.resolve(ODOMETRY_FILE), settings);
    ranges = Ranges.read(folder.resolve("ranges.csv"), folder.resolve("anchors.csv"), settings);
    Path truthFile = folder.resolve("truth.csv");
    truth = Files.exists(truthFile) ? Truth.read(truthFile) : Truth.NONE;
  }

  /**
   * Reads a folder.
   *
   * @throws RefusedException if a file is missing, cannot be read, or is ambiguous
   */
  public static LogFolder read(Path folder) {
    if (!Files.exists(folder)) {
      throw new RefusedException("no such folder").at(folder.toString());
    } else if (!Files.exists(folder.resolve(ODOMETRY_FILE))) {
      throw new RefusedException("this is not a log, which is a folder with " + ODOMETRY_FILE)
          .at(folder.toString());
    }
    return new LogFolder(folder);
  }

  /**
   * A vehicle in hold with the devices {@code odometry} and, if any were logged, {@code ranges};
   * the anchors; and the stated start. It has no plugins, parameters, swaps or mission.
   */
  public VehicleSetup setup() {
    List<Device> devices =
        ranges.readings().isEmpty()
            ? List.of(odometry.device())
            : List.of(odometry.device(), ranges.device());
    Map<String, Setting> drivers = new LinkedHashMap<>();
    devices.forEach(device -> drivers.put(device.name(), Setting.of(LogPlayer.NAME)));
    return new VehicleSetup(
        new Vehicle("log", KINEMATICS, LIMITS, FOOTPRINT, devices),
        new Site(Optional.empty(), ranges.anchors(), Optional.empty(), Map.of()),
        drivers,
        Map.of(),
        Map.of(),
        List.of(),
        Optional.empty(),
        settings.start().map(start -> start.at(odometry.begin())),
        VehicleSetup.Departure.HOLD);
  }

  /** One cycle for each row of odometry. */
  public Pace.Logged pace() {
    return new Pace.Logged(
        Numbers.of(odometry.readings().stream().mapToDouble(Measurement::time).toArray()));
  }

  /** The driver plugin {@code log}, for one replay. Each call gives one that starts afresh. */
  public Driver.Plugin driver() {
    return new LogPlayer(Stream.concat(odometry.readings().stream(), ranges.readings().stream()));
  }

  /** Where the vehicle really was. It is for scoring, and no plugin may see it. */
  public Truth truth() {
    return truth;
  }

  /** What the user should know, such as rows that were left out. Each names the file. */
  public List<String> warnings() {
    return ranges.warnings();
  }
}
