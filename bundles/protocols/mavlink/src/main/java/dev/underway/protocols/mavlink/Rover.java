package dev.underway.protocols.mavlink;

import dev.underway.api.operations.CycleRecord;
import dev.underway.api.operations.Operations;
import dev.underway.protocols.mavlink.MavlinkPlugin.Config;
import io.dronefleet.mavlink.common.CommandAck;
import io.dronefleet.mavlink.common.CommandInt;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.FileTransferProtocol;
import io.dronefleet.mavlink.common.ManualControl;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.MissionAck;
import io.dronefleet.mavlink.common.MissionClearAll;
import io.dronefleet.mavlink.common.MissionCount;
import io.dronefleet.mavlink.common.MissionItem;
import io.dronefleet.mavlink.common.MissionItemInt;
import io.dronefleet.mavlink.common.MissionRequest;
import io.dronefleet.mavlink.common.MissionRequestInt;
import io.dronefleet.mavlink.common.MissionRequestList;
import io.dronefleet.mavlink.common.MissionSetCurrent;
import io.dronefleet.mavlink.common.MissionWritePartialList;
import io.dronefleet.mavlink.common.ParamRequestList;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.Ping;
import io.dronefleet.mavlink.common.RadioStatus;
import io.dronefleet.mavlink.common.RcChannelsOverride;
import io.dronefleet.mavlink.common.RequestDataStream;
import io.dronefleet.mavlink.common.SetMode;
import io.dronefleet.mavlink.common.SetPositionTargetGlobalInt;
import io.dronefleet.mavlink.common.SetPositionTargetLocalNed;
import io.dronefleet.mavlink.common.Timesync;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.minimal.MavType;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;

/** The vehicle as stations see it. It lets messages in, and hands each to the part it concerns. */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Rover {
  /**
   * After so many s without a cycle the vehicle falls silent, which stations show as a lost link.
   */
  private static final double STALLED = 1;

  private final Operations vehicle;
  private final int system;
  private final DoubleSupplier clock;
  private final Optional<Signing> signing;
  private final Stations stations;
  private final Readings readings = new Readings();
  private final Itinerary itinerary;
  private final Helm helm;
  private final Telemetry telemetry;
  private final Streams streams;
  private final Uploads uploads;
  private final Parameters parameters;
  private final News news;
  private final Map<Class<?>, BiConsumer<Sender, Object>> handlers = new HashMap<>();

  /** What is to be done now that the vehicle has answered a request. */
  private final Queue<Runnable> sequels = new ConcurrentLinkedQueue<>();

  private volatile double lastCycle;

  /**
   * Changes nothing on the vehicle.
   *
   * @param clock in s, and never set back
   */
  Rover(Operations vehicle, Config config, DoubleSupplier clock, InstantSource calendar) {
    this.vehicle = vehicle;
    this.clock = clock;
    system = config.system();
    signing =
        Optional.of(config.secret())
            .filter(it -> !it.isEmpty())
            .map(it -> new Signing(it, config.trustDate(), clock, calendar));
    stations = new Stations(system, signing, clock);
    Executor later = sequels::add;
    Places places = new Places(vehicle.site(), config.maxDistance());
    itinerary = new Itinerary(vehicle, places, config, later);
    helm = new Helm(vehicle, itinerary, later);
    telemetry = new Telemetry(vehicle, readings, places, itinerary, helm);
    streams = new Streams(telemetry);
    uploads = new Uploads(helm, itinerary, places, stations, clock, later);
    parameters = new Parameters(vehicle, stations, later);
    news = new News(vehicle, itinerary, stations, telemetry, parameters);

    Commands commands = new Commands(vehicle, helm, itinerary, places, streams, stations, later);
    on(CommandLong.class, (from, it) -> commands.obey(from, Order.of(it)));
    on(CommandInt.class, (from, it) -> commands.obey(from, Order.of(it)));
    on(SetMode.class, commands::setMode);
    on(MissionSetCurrent.class, commands::setCurrent);
    on(
        SetPositionTargetGlobalInt.class,
        (from, it) -> commands.aim(it.typeMask(), it.coordinateFrame(), it.latInt(), it.lonInt()));
    on(
        SetPositionTargetLocalNed.class,
        (from, it) ->
            commands.aim(
                it.typeMask(),
                it.coordinateFrame(),
                it.x() * Item.PER_METRE,
                it.y() * Item.PER_METRE));
    on(RequestDataStream.class, (from, it) -> streams.request(from.peer(), it));

    Sticks sticks = new Sticks(vehicle, helm, stations, config, clock);
    on(ManualControl.class, sticks::take);
    on(RcChannelsOverride.class, sticks::take);

    Downloads downloads = new Downloads(itinerary, places);
    on(
        MissionRequestList.class,
        (from, it) -> {
          uploads.cancel(from);
          downloads.list(from, it.missionType());
        });
    on(MissionRequestInt.class, downloads::send);
    on(MissionRequest.class, downloads::send);
    on(MissionCount.class, uploads::begin);
    on(MissionItemInt.class, uploads::take);
    on(MissionItem.class, uploads::take);
    on(MissionClearAll.class, uploads::clear);
    on(MissionWritePartialList.class, uploads::refuse);
    on(MissionAck.class, uploads::acknowledged);

    on(ParamRequestList.class, (from, it) -> parameters.list(from));
    on(ParamRequestRead.class, parameters::read);
    on(ParamSet.class, parameters::set);

    on(Ping.class, Courtesies::answer);
    on(Timesync.class, (from, it) -> Courtesies.answer(from, it, readings.time()));
    on(FileTransferProtocol.class, Courtesies::answer);
    on(CommandAck.class, (from, it) -> {});
  }

  Stations stations() {
    return stations;
  }

  /** Takes a cycle's record. Only this may be called from another thread. */
  void watch(CycleRecord record) {
    lastCycle = clock.getAsDouble();
    readings.watch(record);
    news.watch(record);
  }

  void receive(Peer peer, Packet packet) {
    Sender from = new Sender(peer, packet.frame().getSystemId(), packet.frame().getComponentId());
    boolean own = from.system() == system && from.component() == Peer.COMPONENT;
    // A radio reports on itself, unsigned, even when no station is in reach.
    if (own || packet.message() instanceof RadioStatus || !admit(peer, packet)) {
      return;
    }
    stations.heard(peer);
    int target = packet.targetSystem();
    if ((target != 0 && target != system) || packet.targetComponent() > Peer.COMPONENT) {
      return;
    }
    if (target == system
        || (packet.message() instanceof Heartbeat beat
            && beat.type().entry() == MavType.MAV_TYPE_GCS)) {
      vehicle.heartbeat();
    }
    catchUp();
    BiConsumer<Sender, Object> handler = handlers.get(packet.message().getClass());
    if (handler != null) {
      handler.accept(from, packet.message());
    } else if (target == system) {
      stations.warn(packet.name() + " is not supported");
    }
  }

  /** Sends what is due. */
  void tick() {
    catchUp();
    double now = clock.getAsDouble();
    uploads.tick();
    parameters.tick(now);
    news.tick(now);
    if (now - lastCycle <= STALLED) {
      stations.all().forEach(peer -> streams.tick(peer, now));
    }
  }

  private void catchUp() {
    for (Runnable next = sequels.poll(); next != null; next = sequels.poll()) {
      next.run();
    }
    itinerary.look();
    helm.look();
  }

  private boolean admit(Peer peer, Packet packet) {
    Signing.Verdict verdict = signing.map(it -> it.judge(packet)).orElse(Signing.Verdict.ACCEPTED);
    if (verdict == Signing.Verdict.FORGED) {
      stations.say(
          List.of(peer),
          MavSeverity.MAV_SEVERITY_WARNING,
          "Refused: not signed with the vehicle's key");
    } else if (verdict == Signing.Verdict.UNPROVEN) {
      List<Object> challenge = signing.orElseThrow().challenge(packet);
      if (!challenge.isEmpty()) {
        // A station answers only a vehicle that it knows of.
        peer.send(telemetry.heartbeat());
        challenge.forEach(peer::send);
      }
      if (packet.targetSystem() == system) {
        stations.say(
            List.of(peer),
            MavSeverity.MAV_SEVERITY_WARNING,
            "Refused: first answer the PING or the TIMESYNC");
      }
    }
    return verdict == Signing.Verdict.ACCEPTED;
  }

  private <M> void on(Class<M> type, BiConsumer<Sender, M> handler) {
    handlers.put(type, (from, message) -> handler.accept(from, type.cast(message)));
  }
}
