package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.common.MavMissionResult;
import io.dronefleet.mavlink.common.MavMissionType;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionRequest;
import io.dronefleet.mavlink.common.MissionRequestInt;
import io.dronefleet.mavlink.util.EnumValue;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/** Lets stations read the mission and the fence. They ask, and ask again, for each item. */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Downloads {
  /** A list's count has 16 bits. */
  private static final int MOST = 0xFFFF;

  private final Itinerary itinerary;
  private final Places places;

  /** The mission as it was when each peer began to read, so that none gets parts of two. */
  private final Map<Peer, List<Item>> begun = new WeakHashMap<>();

  Downloads(Itinerary itinerary, Places places) {
    this.itinerary = itinerary;
    this.places = places;
  }

  void list(Sender from, EnumValue<MavMissionType> type) {
    if (type.entry() == MavMissionType.MAV_MISSION_TYPE_MISSION) {
      begun.put(from.peer(), itinerary.plan().items());
    }
    int count = items(from, type).size();
    from.reply(
        count > MOST
            ? Uploads.ack(from, type, MavMissionResult.MAV_MISSION_NO_SPACE)
            : MissionCount.builder()
                .targetSystem(from.system())
                .targetComponent(from.component())
                .missionType(type)
                .count(count)
                .build());
  }

  void send(Sender from, MissionRequestInt request) {
    EnumValue<MavMissionType> type = request.missionType();
    int seq = request.seq();
    send(from, type, seq, item -> item.asInt(from, type, seq, isCurrent(type, seq)));
  }

  void send(Sender from, MissionRequest request) {
    EnumValue<MavMissionType> type = request.missionType();
    int seq = request.seq();
    send(from, type, seq, item -> item.asFloat(from, type, seq, isCurrent(type, seq)));
  }

  private void send(
      Sender to, EnumValue<MavMissionType> type, int seq, Function<Item, Object> form) {
    List<Item> items = items(to, type);
    to.reply(
        seq < items.size()
            ? form.apply(items.get(seq))
            : Uploads.ack(to, type, MavMissionResult.MAV_MISSION_INVALID_SEQUENCE));
  }

  private boolean isCurrent(EnumValue<MavMissionType> type, int seq) {
    return type.entry() == MavMissionType.MAV_MISSION_TYPE_MISSION && seq == itinerary.current();
  }

  private List<Item> items(Sender reader, EnumValue<MavMissionType> type) {
    if (type.entry() == MavMissionType.MAV_MISSION_TYPE_MISSION) {
      return begun.getOrDefault(reader.peer(), itinerary.plan().items());
    }
    return type.entry() == MavMissionType.MAV_MISSION_TYPE_FENCE ? places.fence() : List.of();
  }
}
