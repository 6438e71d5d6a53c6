package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Point;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.operations.Status;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.GpsFixType;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.MavSysStatusSensor;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.util.EnumValue;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Words the state of the devices, the receiver and the battery as messages. */
final class Sensors {
  private static final int UNKNOWN = 0xFFFF;
  private static final int CELLS = 10;

  /** The bits of SYS_STATUS, by the types of device. */
  private static final Map<String, Integer> BITS =
      Map.of(
          "gyro", 1, "compass", 1 << 2, "gnss", 1 << 5, "scanner", 1 << 26, "sonar", 1 << 26,
          "motor", 1 << 15);

  private static final int ESTIMATE = 1 << 21;
  private static final int READY_TO_ARM = 1 << 28;

  private final Operations vehicle;
  private final Readings readings;
  private final Places places;

  Sensors(Operations vehicle, Readings readings, Places places) {
    this.vehicle = vehicle;
    this.readings = readings;
    this.places = places;
  }

  SysStatus status() {
    Status status = vehicle.status();
    int present = ESTIMATE | READY_TO_ARM;
    int failing =
        (status.last().flatMap(CycleRecord::estimate).isEmpty() ? ESTIMATE : 0)
            | (status.emergencyStop().isPresent() ? READY_TO_ARM : 0);
    for (Status.DeviceStatus it : status.devices()) {
      int bit = BITS.getOrDefault(it.device().type(), 0);
      present |= bit;
      failing |= it.health().state() == Health.State.ONLINE ? 0 : bit;
    }
    return SysStatus.builder()
        .onboardControlSensorsPresent(bits(present))
        .onboardControlSensorsEnabled(bits(present))
        .onboardControlSensorsHealth(bits(present & ~failing))
        .load(
            Math.min(
                1000, Item.whole(1000 * status.timing().meanWork() / status.timing().period())))
        .voltageBattery(millivolts().map(it -> Math.min(it, UNKNOWN - 1)).orElse(UNKNOWN))
        .currentBattery(-1)
        .batteryRemaining(percent())
        .build();
  }

  /** The cells are not known, so the first holds the total, and the next what does not fit. */
  BatteryStatus battery() {
    List<Integer> cells = new ArrayList<>(Collections.nCopies(CELLS, UNKNOWN));
    int left = millivolts().orElse(0);
    for (int i = 0; i < CELLS && left > 0; i++) {
      cells.set(i, Math.min(left, UNKNOWN - 1));
      left -= cells.get(i);
    }
    return BatteryStatus.builder()
        .voltages(cells)
        .temperature(Short.MAX_VALUE)
        .currentBattery(-1)
        .currentConsumed(-1)
        .energyConsumed(-1)
        .batteryRemaining(percent())
        .build();
  }

  /** The antenna's own fix, not the estimate. */
  GpsRawInt gps() {
    GpsRawInt.Builder gps =
        GpsRawInt.builder()
            .timeUsec(BigInteger.valueOf((long) (1e6 * readings.time())))
            .eph(UNKNOWN)
            .epv(UNKNOWN)
            .vel(UNKNOWN)
            .cog(UNKNOWN)
            .satellitesVisible(0xFF);
    Optional<Measurement> position = readings.fresh(Kinds.POSITION, 2);
    position
        .filter(it -> it.variances().size() > 0)
        .ifPresent(it -> gps.hAcc(Item.whole(1000 * Math.sqrt(it.variance(0)))));
    Optional<Measurement> fix = readings.fresh(Kinds.FIX, 4);
    if (fix.isPresent()) {
      Measurement it = fix.get();
      return at(gps, it.value(0), it.value(1))
          .fixType(fixType((int) it.value(2)))
          .satellitesVisible((int) it.value(3))
          .build();
    }
    boolean fitted = vehicle.vehicle().devices().stream().anyMatch(it -> it.type().equals("gnss"));
    return position
        .flatMap(it -> places.onEarth(new Point(it.value(0), it.value(1))))
        .map(it -> at(gps, it.latitude(), it.longitude()).fixType(GpsFixType.GPS_FIX_TYPE_3D_FIX))
        .orElseGet(
            () ->
                gps.fixType(
                    fitted ? GpsFixType.GPS_FIX_TYPE_NO_FIX : GpsFixType.GPS_FIX_TYPE_NO_GPS))
        .build();
  }

  private static GpsRawInt.Builder at(GpsRawInt.Builder gps, double latitude, double longitude) {
    return gps.lat(Item.whole(latitude * Item.PER_DEGREE))
        .lon(Item.whole(longitude * Item.PER_DEGREE));
  }

  /** From the quality in NMEA's GGA. */
  private static GpsFixType fixType(int quality) {
    return switch (quality) {
      case 1, 3 -> GpsFixType.GPS_FIX_TYPE_3D_FIX;
      case 2 -> GpsFixType.GPS_FIX_TYPE_DGPS;
      case 4 -> GpsFixType.GPS_FIX_TYPE_RTK_FIXED;
      case 5 -> GpsFixType.GPS_FIX_TYPE_RTK_FLOAT;
      default -> GpsFixType.GPS_FIX_TYPE_NO_FIX;
    };
  }

  private Optional<Integer> millivolts() {
    return readings.fresh(Kinds.VOLTAGE, 1).map(it -> Math.max(0, Item.whole(1000 * it.value(0))));
  }

  private int percent() {
    return readings
        .fresh(Kinds.CHARGE, 1)
        .map(it -> Item.whole(100 * Math.max(0, Math.min(it.value(0), 1))))
        .orElse(-1);
  }

  private static EnumValue<MavSysStatusSensor> bits(int value) {
    return EnumValue.create(value);
  }
}
