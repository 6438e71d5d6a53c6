package dev.underway.protocols.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.CommandLong;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.Timesync;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class SigningTest {
  private static final byte[] KEY = HexFormat.of().parseHex("5a".repeat(32));
  private static final CommandLong STOP = Bench.order(MavCmd.MAV_CMD_DO_FLIGHTTERMINATION, 1, 0);

  private final Bench bench = new Bench();

  /** The station's clock, which starts a second after the vehicle's. */
  private long stamp = 100_000 * (bench.date.getEpochSecond() + 1 - 1_420_070_400L);

  SigningTest() {
    bench.context.set("secret", HexFormat.of().formatHex(KEY));
  }

  private MavlinkPacket signed(Object message, byte[] key) {
    MavlinkMessageInfo info = Packet.info(message.getClass());
    return MavlinkPacket.createSignedMavlink2Packet(
        0, 255, 190, info.id(), info.crc(), Bench.payload(message), 3, stamp++, key);
  }

  /** Returns all that the station sent. */
  private List<MavlinkPacket> connect() {
    MavlinkPacket hello = signed(Heartbeat.builder().build(), KEY);
    bench.deliver(hello);
    MavlinkPacket echo =
        signed(Timesync.builder().tc1(1).ts1(bench.last(Timesync.class).ts1()).build(), KEY);
    bench.deliver(echo);
    return List.of(hello, echo);
  }

  private boolean obeys(MavlinkPacket stop) {
    bench.stopped = null;
    bench.deliver(stop);
    bench.run(0.1);
    return bench.stopped != null;
  }

  @Test
  void onlyNewPacketsWithTheKeyAreObeyed() {
    bench.start();
    connect();
    bench.send(STOP);
    assertThat(bench.stopped).isNull();
    assertThat(bench.text()).contains("not signed");
    assertThat(obeys(signed(STOP, new byte[32]))).isFalse();

    MavlinkPacket stop = signed(STOP, KEY);
    assertThat(obeys(stop)).isTrue();
    assertThat(obeys(stop)).isFalse();
    assertThat(bench.heard).allMatch(it -> it.frame().validateSignature(KEY));
  }

  @Test
  void whateverTheDateAStationGetsInAndARecordingOfItDoesNot() {
    for (Instant date : List.of(bench.date, Instant.EPOCH, Instant.parse("2060-01-01T00:00:00Z"))) {
      bench.date = date;
      bench.start();
      List<MavlinkPacket> greeting = connect();
      assertThat(bench.heard.get(bench.heard.size() - 1).frame().getSignatureTimestamp())
          .isGreaterThan(stamp - 100);
      MavlinkPacket stop = signed(STOP, KEY);
      assertThat(obeys(stop)).isTrue();

      bench.start();
      greeting.forEach(bench::deliver);
      assertThat(obeys(stop)).isFalse();
    }
  }

  @Test
  void aPacketThatWasHeldBackIsRefused() {
    bench.start();
    connect();
    MavlinkPacket stop = signed(STOP, KEY);
    bench.time += 61;

    assertThat(obeys(stop)).isFalse();
  }

  @Test
  void aTrustedDateNeedsNoEchoButRefusesWhatCameBeforeARestart() {
    bench.context.set("trustDate", true);
    bench.start();
    MavlinkPacket stop = signed(STOP, KEY);
    assertThat(obeys(stop)).isTrue();

    bench.date = bench.date.plusSeconds(5);
    bench.start();
    assertThat(obeys(stop)).isFalse();
  }
}
