package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.AutopilotVersion;
import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.HomePosition;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavMissionResult;
import io.dronefleet.mavlink.common.MessageInterval;
import io.dronefleet.mavlink.common.MissionCurrent;
import io.dronefleet.mavlink.common.RequestDataStream;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.common.VfrHud;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.ProtocolVersion;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Supplier;

/** Which messages each peer gets unasked, and how often. */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Streams {
  /** The shortest interval, in s. */
  private static final double SHORTEST = 0.02;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The groups of REQUEST_DATA_STREAM, filled as by ArduPilot. */
  private static final int ALL = 0;

  private static final int STATUS = 2;
  private static final int POSITION = 6;
  private static final int EXTRA1 = 10;
  private static final int EXTRA2 = 11;
  private static final int EXTRA3 = 12;
  private static final int NO_GROUP = -1;

  private final Map<Integer, Feed> feeds = new TreeMap<>();
  private final Map<Peer, Map<Integer, Timer>> timers = new WeakHashMap<>();

  /** One kind of message, with its usual interval in s. */
  private record Feed(int group, double interval, Supplier<Optional<?>> source) {}

  private static final class Timer {
    double interval;
    double last = Double.NEGATIVE_INFINITY;

    Timer(double interval) {
      this.interval = interval;
    }
  }

  Streams(Telemetry telemetry) {
    Sensors sensors = telemetry.sensors();
    add(Heartbeat.class, NO_GROUP, 1, () -> Optional.of(telemetry.heartbeat()));
    add(SysStatus.class, STATUS, 1, () -> Optional.of(sensors.status()));
    add(GpsRawInt.class, STATUS, 0.5, () -> Optional.of(sensors.gps()));
    add(MissionCurrent.class, STATUS, 1, () -> Optional.of(telemetry.missionCurrent()));
    add(GlobalPositionInt.class, POSITION, 0.2, telemetry::globalPosition);
    add(LocalPositionNed.class, POSITION, 0.5, telemetry::localPosition);
    add(Attitude.class, EXTRA1, 0.2, telemetry::attitude);
    add(VfrHud.class, EXTRA2, 0.5, telemetry::hud);
    add(BatteryStatus.class, EXTRA3, 1, () -> Optional.of(sensors.battery()));
    add(HomePosition.class, NO_GROUP, 2, telemetry::home);
    add(AutopilotVersion.class, NO_GROUP, NEVER, () -> Optional.of(telemetry.version()));
    add(ProtocolVersion.class, NO_GROUP, NEVER, () -> Optional.of(telemetry.protocol()));
  }

  void tick(Peer peer, double now) {
    timersOf(peer)
        .forEach(
            (id, timer) -> {
              double overdue = now - timer.last - timer.interval;
              if (timer.interval != NEVER && overdue >= 0) {
                // Keeps the rate, but does not make up for a pause.
                timer.last = overdue < timer.interval ? now - overdue : now;
                feed(id).source().get().ifPresent(peer::send);
              }
            });
  }

  void send(Peer peer, Class<?> type) {
    send(peer, Packet.info(type).id());
  }

  void send(Peer peer, int id) {
    peer.send(
        feed(id)
            .source()
            .get()
            .orElseThrow(() -> new Refusal("message " + id + " has nothing to say yet")));
  }

  /** In µs; 0 for the usual, and −1 for never. */
  void setInterval(Peer peer, int id, float micros) {
    double usual = feed(id).interval();
    if (Float.isNaN(micros)
        || (id == Packet.info(Heartbeat.class).id() && (micros < 0 || micros > 1e6))) {
      throw new Refusal("message " + id + " cannot have that interval");
    }
    setInterval(peer, id, micros == 0 ? usual : micros < 0 ? NEVER : micros / 1e6);
  }

  MessageInterval interval(Peer peer, int id) {
    Timer timer = timersOf(peer).get(id);
    int micros =
        timer == null ? 0 : timer.interval == NEVER ? -1 : Item.whole(1e6 * timer.interval);
    return MessageInterval.builder().messageId(id).intervalUs(micros).build();
  }

  void request(Peer peer, RequestDataStream request) {
    double interval = request.startStop() == 0 ? NEVER : 1.0 / request.reqMessageRate();
    feeds.forEach(
        (id, feed) -> {
          if (feed.group() == request.reqStreamId()
              || (request.reqStreamId() == ALL && feed.group() != NO_GROUP)) {
            setInterval(peer, id, interval);
          }
        });
  }

  private void setInterval(Peer peer, int id, double seconds) {
    Objects.requireNonNull(timersOf(peer).get(id)).interval = Math.max(SHORTEST, seconds);
  }

  private Map<Integer, Timer> timersOf(Peer peer) {
    return timers.computeIfAbsent(
        peer,
        newcomer -> {
          Map<Integer, Timer> fresh = new TreeMap<>();
          feeds.forEach((id, feed) -> fresh.put(id, new Timer(feed.interval())));
          return fresh;
        });
  }

  private Feed feed(int id) {
    Feed feed = feeds.get(id);
    if (feed == null) {
      throw new Refusal(MavMissionResult.MAV_MISSION_UNSUPPORTED, "message " + id + " is not sent");
    }
    return feed;
  }

  private void add(Class<?> type, int group, double interval, Supplier<Optional<?>> source) {
    feeds.put(Packet.info(type).id(), new Feed(group, interval, source));
  }
}
