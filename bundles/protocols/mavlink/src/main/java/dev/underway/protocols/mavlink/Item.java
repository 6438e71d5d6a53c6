package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.MavFrame;
import io.dronefleet.mavlink.common.MavMissionType;
import io.dronefleet.mavlink.common.MissionItem;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.Set;

/**
 * One item of a list, as a station sent it.
 *
 * @param x the latitude or the metres north, scaled as in MISSION_ITEM_INT
 */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
record Item(
    int frame,
    int command,
    int autocontinue,
    float param1,
    float param2,
    float param3,
    float param4,
    int x,
    int y,
    float z) {
  static final double PER_DEGREE = 1e7;
  static final double PER_METRE = 1e4;

  static final int GLOBAL = 0;
  static final int LOCAL_NED = 1;
  static final int NO_FRAME = 2;
  static final int GLOBAL_RELATIVE = 3;
  static final int LOCAL_ENU = 4;

  static final int WAYPOINT = 16;
  static final int RETURN = 20;
  static final int JUMP = 177;
  static final int CHANGE_SPEED = 178;
  static final int FENCE_CORNER = 5001;
  static final int KEEP_OUT_CORNER = 5002;

  /** They differ only in what a height is measured from. */
  private static final Set<Integer> ON_EARTH = Set.of(0, 3, 5, 6, 10, 11);

  static Item of(MissionItemInt it) {
    return new Item(
        it.frame().value(),
        it.command().value(),
        it.autocontinue(),
        it.param1(),
        it.param2(),
        it.param3(),
        it.param4(),
        it.x(),
        it.y(),
        it.z());
  }

  static Item of(MissionItem it) {
    int frame = it.frame().value();
    return new Item(
        frame,
        it.command().value(),
        it.autocontinue(),
        it.param1(),
        it.param2(),
        it.param3(),
        it.param4(),
        whole(it.x() * scale(frame)),
        whole(it.y() * scale(frame)),
        it.z());
  }

  /** An item with no place. */
  static Item action(int command, float param1, float param2, float param3) {
    return new Item(NO_FRAME, command, 1, param1, param2, param3, 0, 0, 0, 0);
  }

  static boolean isOnEarth(int frame) {
    return ON_EARTH.contains(frame);
  }

  /** Rounds a coordinate. What is no number, or does not fit, becomes the standard's "none". */
  static int whole(double scaled) {
    return Math.abs(scaled) < Integer.MAX_VALUE ? (int) Math.round(scaled) : Integer.MAX_VALUE;
  }

  MissionItemInt asInt(Sender to, EnumValue<MavMissionType> list, int seq, boolean current) {
    return MissionItemInt.builder()
        .targetSystem(to.system())
        .targetComponent(to.component())
        .missionType(list)
        .seq(seq)
        .current(current ? 1 : 0)
        .frame(EnumValue.<MavFrame>create(frame))
        .command(EnumValue.<MavCmd>create(command))
        .autocontinue(autocontinue)
        .param1(param1)
        .param2(param2)
        .param3(param3)
        .param4(param4)
        .x(x)
        .y(y)
        .z(z)
        .build();
  }

  MissionItem asFloat(Sender to, EnumValue<MavMissionType> list, int seq, boolean current) {
    return MissionItem.builder()
        .targetSystem(to.system())
        .targetComponent(to.component())
        .missionType(list)
        .seq(seq)
        .current(current ? 1 : 0)
        .frame(EnumValue.<MavFrame>create(frame))
        .command(EnumValue.<MavCmd>create(command))
        .autocontinue(autocontinue)
        .param1(param1)
        .param2(param2)
        .param3(param3)
        .param4(param4)
        .x(unscaled(x))
        .y(unscaled(y))
        .z(z)
        .build();
  }

  private float unscaled(int value) {
    return value == Integer.MAX_VALUE ? Float.NaN : (float) (value / scale(frame));
  }

  private static double scale(int frame) {
    return isOnEarth(frame) ? PER_DEGREE : frame == NO_FRAME ? 1 : PER_METRE;
  }
}
