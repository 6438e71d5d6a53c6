package dev.underway.protocols.mavlink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.operations.Parameter;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.drivers.serial.testkit.CodecChecks;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.GpsFixType;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.MavCmd;
import io.dronefleet.mavlink.common.ParamRequestList;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.ParamValue;
import io.dronefleet.mavlink.common.RequestDataStream;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TelemetryTest {
  private final Bench bench = new Bench().start();

  private Measurement reading(String kind, double... values) {
    return Measurement.from(
        bench.context.device(), kind, bench.time, Numbers.of(values), Numbers.NONE);
  }

  @Test
  void aVehicleWhoseCycleHasStalledFallsSilent() {
    bench.send(Heartbeat.builder().build());
    bench.heard.clear();

    bench.time += 1.5;
    bench.rover.tick();
    assertThat(bench.heard).isEmpty();

    bench.run(Bench.CYCLE);
    assertThat(bench.all(GlobalPositionInt.class)).isNotEmpty();
  }

  @Test
  void theStateIsStreamedInMavlinksUnitsAndAxes() {
    bench.post(Heartbeat.builder().build());
    bench.run(
        0.05,
        reading(Kinds.VOLTAGE, 70),
        reading(Kinds.CHARGE, 0.4),
        reading(Kinds.FIX, -33.9, -70.6, 4, 17));

    GlobalPositionInt position = bench.last(GlobalPositionInt.class);
    assertThat(
            List.of(position.lat(), position.lon(), position.vx(), position.vy(), position.hdg()))
        .containsExactly(-338_999_639, -705_999_676, 0, -100, 27_000);
    assertThat(bench.last(Attitude.class).yaw()).isEqualTo((float) (-Math.PI / 2));
    assertThat(bench.last(Attitude.class).yawspeed()).isEqualTo(-0.5f);
    assertThat(bench.last(LocalPositionNed.class).x()).isEqualTo(4);
    assertThat(bench.last(GpsRawInt.class).fixType().entry())
        .isEqualTo(GpsFixType.GPS_FIX_TYPE_RTK_FIXED);
    assertThat(bench.last(BatteryStatus.class).voltages()).startsWith(65_534, 4466, 65_535);
    assertThat(bench.last(SysStatus.class).batteryRemaining()).isEqualTo(40);

    bench.run(4);
    assertThat(bench.last(SysStatus.class).batteryRemaining()).isEqualTo(-1);
    assertThat(bench.last(GpsRawInt.class).fixType().value()).isLessThan(2);
  }

  @Test
  void ratesAreSetByGroupAndByMessage() {
    bench.send(RequestDataStream.builder().targetSystem(1).reqStreamId(0).startStop(0).build());
    bench.command(MavCmd.MAV_CMD_SET_MESSAGE_INTERVAL, 30, 100_000);
    bench.heard.clear();
    bench.run(10);

    assertThat(bench.all(Attitude.class)).hasSizeBetween(99, 101);
    assertThat(bench.all(Heartbeat.class)).hasSize(10);
    assertThat(bench.all(GlobalPositionInt.class)).isEmpty();
  }

  @Test
  void aLongTextEndsInAChunkThatIsNotFull() {
    bench.send(Heartbeat.builder().build());
    bench.rover.stations().warn("é".repeat(100));

    assertThat(bench.all(Statustext.class))
        .extracting(it -> it.text().length())
        .containsExactly(50, 50, 0);
  }

  @Test
  void parametersAreListedSetAndRefused() {
    Map.of("guard.max_uncertainty", "1", "guard.stop_on_bumper", "true", "mcc.port", "7011")
        .forEach(
            (key, value) ->
                bench.parameters.put(
                    key,
                    new Parameter(
                        key, value, "", value.equals("true") ? "true or false" : "a number", "")));
    bench.send(ParamRequestList.builder().targetSystem(1).build());
    assertThat(bench.all(ParamValue.class))
        .extracting(ParamValue::paramId)
        .containsExactly("GUARD_MAX_UNCERT", "GUARD_STO_ON_BUM");

    bench.send(ParamSet.builder().targetSystem(1).paramId("GUARD_STO_ON_BUM").build());
    bench.send(
        ParamSet.builder().targetSystem(1).paramId("GUARD_MAX_UNCERT").paramValue(0.3f).build());
    bench.send(
        ParamSet.builder().targetSystem(1).paramId("GUARD_MAX_UNCERT").paramValue(-2).build());

    assertThat(bench.parameters.values())
        .extracting(Parameter::value)
        .containsExactly("0.3", "false", "7011");
    assertThat(bench.last(ParamValue.class).paramValue()).isEqualTo(0.3f);
    assertThat(bench.text()).contains("must not be negative");
  }

  @Test
  void keysThatShortenAlikeGetIdsOfTheirOwn() {
    List<String> keys = List.of("sonar-left.reach", "sonar-right.reach", "x.a_b_c_d_e_f_g_h_i");

    assertThat(ParameterIds.of(keys))
        .hasSize(3)
        .doesNotContainKey("SONAR_REACH")
        .allSatisfy((id, key) -> assertThat(id).matches("[A-Z0-9_]{1,16}"));
  }

  @Test
  void theCodecSurvivesAnyBytesAndReadsBothVersions() {
    byte[] beat = Bench.payload(Heartbeat.builder().customMode(7).build());
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    sample.writeBytes(MavlinkPacket.createMavlink1Packet(0, 255, 1, 0, 50, beat).getRawBytes());
    sample.writeBytes(
        MavlinkPacket.createSignedMavlink2Packet(1, 255, 1, 0, 50, beat, 0, 1, new byte[32])
            .getRawBytes());

    assertThat(CodecChecks.decode(Packet.codec(), sample.toByteArray())).hasSize(2);
    CodecChecks.check(
        () -> Packet.codec().map(it -> it.frame().getRawBytes()), sample.toByteArray());
  }
}
