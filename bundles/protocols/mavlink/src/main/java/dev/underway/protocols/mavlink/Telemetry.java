package dev.underway.protocols.mavlink;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.guidance.Progress;
import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.api.sensing.Estimate;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.HomePosition;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavProtocolCapability;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.MissionState;
import io.dronefleet.mavlink.common.VfrHud;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavAutopilot;
import io.dronefleet.mavlink.minimal.MavModeFlag;
import io.dronefleet.mavlink.minimal.MavState;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.minimal.ProtocolVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words the vehicle's state as messages. What is not known is left out, never made up. */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Telemetry {
  private final Operations vehicle;
  private final Readings readings;
  private final Places places;
  private final Itinerary itinerary;
  private final Helm helm;
  private final Sensors sensors;

  Telemetry(Operations vehicle, Readings readings, Places places, Itinerary itinerary, Helm helm) {
    this.vehicle = vehicle;
    this.readings = readings;
    this.places = places;
    this.itinerary = itinerary;
    this.helm = helm;
    sensors = new Sensors(vehicle, readings, places);
  }

  Sensors sensors() {
    return sensors;
  }

  /** Stations offer modes and a go-to only for autopilots that they know, so it claims one. */
  Heartbeat heartbeat() {
    RoverMode mode = helm.mode();
    List<MavModeFlag> flags =
        new ArrayList<>(List.of(MavModeFlag.MAV_MODE_FLAG_CUSTOM_MODE_ENABLED));
    if (helm.isArmed()) {
      flags.add(MavModeFlag.MAV_MODE_FLAG_SAFETY_ARMED);
    }
    if (mode != RoverMode.HOLD) {
      flags.add(
          mode == RoverMode.MANUAL
              ? MavModeFlag.MAV_MODE_FLAG_MANUAL_INPUT_ENABLED
              : MavModeFlag.MAV_MODE_FLAG_GUIDED_ENABLED);
    }
    MavState state = helm.isArmed() ? MavState.MAV_STATE_ACTIVE : MavState.MAV_STATE_STANDBY;
    return Heartbeat.builder()
        .type(MavType.MAV_TYPE_GROUND_ROVER)
        .autopilot(MavAutopilot.MAV_AUTOPILOT_ARDUPILOTMEGA)
        .baseMode(flags.toArray(MavModeFlag[]::new))
        .customMode(mode.number)
        .systemStatus(
            vehicle.status().emergencyStop().isPresent() ? MavState.MAV_STATE_EMERGENCY : state)
        .mavlinkVersion(3)
        .build();
  }

  /** It gives no firmware version, which stations would compare with ArduPilot's. */
  AutopilotVersion version() {
    return AutopilotVersion.builder()
        .capabilities(
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_MAVLINK2,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_MISSION_FLOAT,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_MISSION_INT,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_MISSION_FENCE,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_COMMAND_INT,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_PARAM_ENCODE_C_CAST,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_SET_POSITION_TARGET_GLOBAL_INT,
            MavProtocolCapability.MAV_PROTOCOL_CAPABILITY_SET_POSITION_TARGET_LOCAL_NED)
        .build();
  }

  ProtocolVersion protocol() {
    return ProtocolVersion.builder().version(200).minVersion(100).maxVersion(200).build();
  }

  Optional<GlobalPositionInt> globalPosition() {
    return estimate()
        .flatMap(
            it ->
                places
                    .onEarth(it.pose().position())
                    .map(
                        place ->
                            GlobalPositionInt.builder()
                                .timeBootMs(millis())
                                .lat(Item.whole(place.latitude() * Item.PER_DEGREE))
                                .lon(Item.whole(place.longitude() * Item.PER_DEGREE))
                                .vx(Item.whole(100 * velocity(it).y()))
                                .vy(Item.whole(100 * velocity(it).x()))
                                .hdg(
                                    Item.whole(100 * it.pose().heading().compassDegrees()) % 36_000)
                                .build()));
  }

  Optional<LocalPositionNed> localPosition() {
    return estimate()
        .map(
            it -> {
              Point at = places.northEast(it.pose().position());
              return LocalPositionNed.builder()
                  .timeBootMs(millis())
                  .x((float) at.x())
                  .y((float) at.y())
                  .vx((float) velocity(it).y())
                  .vy((float) velocity(it).x())
                  .build();
            });
  }

  /** The estimate is in the plane, so the vehicle is shown level. */
  Optional<Attitude> attitude() {
    return estimate()
        .map(
            it ->
                Attitude.builder()
                    .timeBootMs(millis())
                    .yaw((float) Rotation.wrap(Math.PI / 2 - it.pose().heading().radians()))
                    .yawspeed((float) -it.velocity().turnRate())
                    .build());
  }

  Optional<VfrHud> hud() {
    return estimate()
        .map(
            it -> {
              double speed = Math.abs(it.velocity().speed());
              return VfrHud.builder()
                  .groundspeed((float) speed)
                  .heading(Item.whole(it.pose().heading().compassDegrees()) % 360)
                  .throttle(
                      Math.min(100, Item.whole(100 * speed / vehicle.vehicle().limits().speed())))
                  .build();
            });
  }

  Optional<HomePosition> home() {
    Point local = places.northEast(places.home());
    return places
        .onEarth(places.home())
        .map(
            it ->
                HomePosition.builder()
                    .latitude(Item.whole(it.latitude() * Item.PER_DEGREE))
                    .longitude(Item.whole(it.longitude() * Item.PER_DEGREE))
                    .x((float) local.x())
                    .y((float) local.y())
                    .q(List.of(1f, 0f, 0f, 0f))
                    .build());
  }

  /** The total leaves home out, as the standard asks. */
  MissionCurrent missionCurrent() {
    List<Item> items = itinerary.plan().items();
    boolean inMission = helm.isArmed() && helm.mode() == RoverMode.AUTO;
    return MissionCurrent.builder()
        .seq(itinerary.current())
        .total(items.isEmpty() ? 0xFFFF : items.size() - (Interpreter.isHome(items.get(0)) ? 1 : 0))
        .missionState(missionState(inMission))
        .missionMode(inMission ? 1 : 2)
        .build();
  }

  private MissionState missionState(boolean inMission) {
    Course course = itinerary.course().orElse(null);
    Progress progress = itinerary.progress();
    if (course == null || course.plan().items().isEmpty()) {
      return MissionState.MISSION_STATE_NO_MISSION;
    }
    if (course.mode() != RoverMode.AUTO) {
      return course.stops().isEmpty()
          ? MissionState.MISSION_STATE_COMPLETE
          : MissionState.MISSION_STATE_PAUSED;
    }
    if (progress.stage() == Progress.Stage.FINISHED) {
      return MissionState.MISSION_STATE_COMPLETE;
    }
    if (inMission && progress.stage() != Progress.Stage.FAILED) {
      return MissionState.MISSION_STATE_ACTIVE;
    }
    return course.passed(progress) == 0
        ? MissionState.MISSION_STATE_NOT_STARTED
        : MissionState.MISSION_STATE_PAUSED;
  }

  private Optional<Estimate> estimate() {
    return vehicle.status().last().flatMap(CycleRecord::estimate);
  }

  private static Point velocity(Estimate estimate) {
    return estimate.pose().heading().unit().times(estimate.velocity().speed());
  }

  private long millis() {
    return (long) (1000 * readings.time());
  }
}
