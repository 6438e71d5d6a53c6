package dev.underway.protocols.mcc;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Mode;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Event;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.protocols.mcc.MccPlugin.Config;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Watches the cycles, and says what each status and alarm is now. Any thread may ask. */
final class Telemetry implements Consumer<CycleRecord> {
  /** A reading that is older than this is not passed on, in s. */
  private static final double STALE = 2;

  /**
   * A stop by the guard is an alarm once it has lasted this long, and a fault for as long, in s.
   */
  private static final double NOTEWORTHY = 1;

  /** A low battery is well again this many percent above the limit, since a load makes it sag. */
  private static final double RECOVERY = 5;

  /** The battery's states. The first two are those of ALTAR's RobuROC4. */
  private static final int BATTERY_OK = 2;

  private static final int BATTERY_CRITICAL = 3;
  private static final int BATTERY_UNKNOWN = 255;

  private static final List<String> KINDS =
      List.of(Kinds.FIX, Kinds.POSITION, Kinds.HEADING, Kinds.CHARGE, Kinds.VOLTAGE);

  private final Operations vehicle;

  private final Config config;
  private final Map<String, Measurement> latest = new ConcurrentHashMap<>();
  private volatile double time;
  private volatile Set<Alarm> alarms = EnumSet.noneOf(Alarm.class);
  private double lastFree = Double.NaN;
  private double lastFault = Double.NEGATIVE_INFINITY;

  Telemetry(Operations vehicle, Config config) {
    if (config.batteryFull() <= config.batteryEmpty()) {
      throw new RefusedException("mcc.battery_full must be above mcc.battery_empty");
    }
    this.vehicle = vehicle;
    this.config = config;
  }

  @Override
  public void accept(CycleRecord record) {
    for (Measurement measurement : record.measurements()) {
      if (KINDS.contains(measurement.kind())) {
        latest.put(measurement.kind(), measurement);
      }
    }
    time = record.time();
    if (Double.isNaN(lastFree) || record.mode() != Mode.AUTO || record.restraint().isEmpty()) {
      lastFree = time;
    }
    if (record.events().stream().anyMatch(Event.Fault.class::isInstance)) {
      lastFault = time;
    }
    Status status = vehicle.status();
    Set<Alarm> standing = EnumSet.allOf(Alarm.class);
    standing.removeIf(alarm -> !stands(alarm, record, status));
    alarms = standing;
  }

  /** The alarms that stand, in the order of their codes. */
  Set<Alarm> alarms() {
    return alarms;
  }

  /** Whether a status can ever be given. */
  Result offers(Sensor sensor) {
    return switch (sensor) {
      case IO_CARD, TELEMETER -> Result.UNSUPPORTED;
      case GPS, LOCALISATION -> vehicle.site().frame().isPresent() ? Result.OK : Result.NO_ORIGIN;
      case MAGNETOMETER, BATTERY, DIFFERENTIAL -> Result.OK;
    };
  }

  /** A status message, unless there is nothing true to say. */
  Optional<byte[]> status(Sensor sensor) {
    return switch (sensor) {
      case GPS -> antenna().map(Packets::gps);
      case MAGNETOMETER ->
          fresh(Kinds.HEADING)
              .map(it -> Packets.magnetometer(new Rotation(it.value(0)).minus(it.mount().yaw())));
      case BATTERY -> Optional.of(battery());
      case LOCALISATION -> localisation(vehicle.status());
      case DIFFERENTIAL -> vehicle.status().last().map(this::motion).map(Packets::differential);
      case IO_CARD, TELEMETER -> Optional.empty();
    };
  }

  private boolean stands(Alarm alarm, CycleRecord record, Status status) {
    return switch (alarm) {
      case EMERGENCY_STOP -> status.emergencyStop().isPresent();
      case LOW_BATTERY -> {
        double limit = config.batteryCritical() + (alarms.contains(alarm) ? RECOVERY : 0);
        yield percent().filter(it -> it < limit).isPresent();
      }
      case DEVICE_LOST ->
          status.devices().stream()
              .anyMatch(it -> it.health().state().compareTo(Health.State.OFFLINE) >= 0);
      case RESTRAINED -> time - lastFree > NOTEWORTHY;
      case NO_WAY -> record.guidance().progress().stage() == Progress.Stage.FAILED;
      case PLUGIN_FAULT -> time - lastFault < NOTEWORTHY;
      case FAILSAFE ->
          record.mode() == Mode.HOLD
              && !record.restraint().isEmpty()
              && status.emergencyStop().isEmpty();
      case BAD_HEADER, TOO_MANY_CLIENTS -> false;
    };
  }

  private Optional<GeoPoint> antenna() {
    return fresh(Kinds.FIX)
        .filter(it -> Math.abs(it.value(0)) <= 90 && Math.abs(it.value(1)) <= 180)
        .map(it -> new GeoPoint(it.value(0), it.value(1)))
        .or(() -> fresh(Kinds.POSITION).flatMap(it -> place(new Point(it.value(0), it.value(1)))));
  }

  private byte[] battery() {
    int state = alarms.contains(Alarm.LOW_BATTERY) ? BATTERY_CRITICAL : BATTERY_OK;
    return percent()
        .map(it -> Packets.battery(state, (int) Math.round(it)))
        .orElseGet(() -> Packets.battery(BATTERY_UNKNOWN, 0));
  }

  private Optional<Double> percent() {
    double range = config.batteryFull() - config.batteryEmpty();
    return fresh(Kinds.CHARGE)
        .map(it -> it.value(0))
        .or(() -> fresh(Kinds.VOLTAGE).map(it -> (it.value(0) - config.batteryEmpty()) / range))
        .map(share -> 100 * Math.max(0, Math.min(share, 1)));
  }

  private Optional<byte[]> localisation(Status status) {
    Optional<Pose> pose = status.last().flatMap(CycleRecord::estimate).map(Estimate::pose);
    return pose.flatMap(it -> place(it.position()))
        .map(place -> Packets.localisation(pose.orElseThrow().heading(), place, state(status)));
  }

  /** From bit 0: has a route, has finished it, is braked by the guard, is stopped. */
  private static int state(Status status) {
    CycleRecord record = status.last().orElseThrow();
    return (status.mission().isPresent() ? 1 : 0)
        | (record.guidance().progress().stage() == Progress.Stage.FINISHED ? 2 : 0)
        | (record.restraint().isEmpty() ? 0 : 4)
        | (status.emergencyStop().isPresent() ? 8 : 0);
  }

  private Twist motion(CycleRecord record) {
    return record
        .estimate()
        .map(Estimate::velocity)
        .orElseGet(() -> vehicle.vehicle().kinematics().motion(record.command()));
  }

  private Optional<GeoPoint> place(Point point) {
    return Places.onEarth(vehicle.site(), point);
  }

  private Optional<Measurement> fresh(String kind) {
    return Optional.ofNullable(latest.get(kind)).filter(it -> time - it.time() <= STALE);
  }
}
