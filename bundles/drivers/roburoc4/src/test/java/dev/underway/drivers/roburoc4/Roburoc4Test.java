package dev.underway.drivers.roburoc4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class Roburoc4Test {
  private static final HexFormat HEX = HexFormat.of();
  private static final String DRIVE =
      "ff0600" + "6400000000000000" + "00000040" + "0000c03f" + "00000000" + "000080be";
  private static final String BATTERY = "ff0400" + "6500000000000000" + "0305";
  private static final String DISTANCES = "ff0300" + "6600000000000000" + "0000003f" + "00002041";
  private static final String PROPERTIES =
      "01000300"
          + "00"
          + "02000000"
          + floats(0.5f, 0.25f, 0, 1, 0.1f, 3, 0)
          + floats(-0.5f, 0, 3, 1, 0.1f, 3, 0);

  private final DriverBench bench = new DriverBench();
  private final FakeContext base = base(Map.of());

  @Test
  void decodesKnownMessagesFromACapture() {
    byte[] capture = HEX.parseHex(DRIVE + PROPERTIES + "ff06" + BATTERY + DISTANCES);
    assertThat(CodecChecks.decode(new Roburoc4Decoder().rows(), capture))
        .map(row -> String.join(",", row))
        .containsExactly(
            "1,speed,1.5",
            "1,turn_rate,-0.25",
            "1.01,charge,0.05",
            "1.02,telemeter_1,0.5",
            "1.02,telemeter_2,10");
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(Pure::stream, HEX.parseHex(DRIVE + BATTERY + DISTANCES));
    CodecChecks.checkDatagrams(
        Pure::datagrams,
        Stream.of(DRIVE, BATTERY, DISTANCES, PROPERTIES).map(HEX::parseHex).toList());
  }

  @Test
  void asksAgainOnlyForWhatStaysSilent() {
    start(base);
    bench.advance(0.5);
    assertThat(sent())
        .containsExactly("01040100060005", "01040100040032", "0104010003000a", "01000300");
    receive(DRIVE, PROPERTIES, DISTANCES);
    bench.advance(0.6);
    assertThat(sent()).containsExactly("01040100040032");
    bench.advance(0.5);
    assertThat(sent()).containsExactly("01040100060005", "0104010003000a");
  }

  @Test
  void drivesByTheScaleAndStopsOnClosing() {
    Driver driver = start(base(Map.of("scale", 0.5)));
    driver.act(new Command.Velocity(0.75, -0.125));
    assertThat(sent()).containsExactly("ff0600" + "0000c03f" + "000080be");
    driver.close();
    assertThat(sent()).containsExactly("ff0600" + "00".repeat(8));
  }

  @Test
  void odometrySurvivesLostRepeatedAndLateDatagramsAndARestart() {
    FakeContext scaled = base(Map.of("scale", 0.5));
    start(scaled);
    for (int cycles : new int[] {100, 105, 105, 115, 110, 2, 7}) {
      receive("ff0600%02x00000000000000".formatted(cycles) + floats(0, 2, 0, -1));
    }
    assertThat(scaled.published(Kinds.ODOMETRY))
        .map(Measurement::values)
        .containsExactly(
            Numbers.of(0.05, -0.025), Numbers.of(0.1, -0.05), Numbers.of(0.05, -0.025));
  }

  @Test
  void telemetersHaveTheMountsThatTheRobotStates() {
    start(base);
    receive(DRIVE, DISTANCES, PROPERTIES, DISTANCES);
    List<Measurement> seen = base.published(Kinds.PROXIMITY);
    assertThat(seen).map(Measurement::values).containsExactly(Numbers.of(0.5, 3), Numbers.of(3, 3));
    assertThat(seen.get(1).mount()).isEqualTo(new Mount(-0.5, 0, 0, new Rotation(3)));
  }

  @Test
  void aCriticalBatteryDegradesItAndASilentDriveIsOffline() {
    start(base);
    receive(DRIVE, BATTERY);
    assertThat(base.health()).isEqualTo(Health.degraded("its battery is critical"));
    assertThat(base.published(Kinds.CHARGE).get(0).value(0)).isEqualTo(0.05);
    for (int i = 0; i < 5; i++) {
      bench.advance(0.08);
      receive(DISTANCES, "ff0600" + "00".repeat(8) + floats(0, Float.NaN, 0, 0));
    }
    assertThat(base.health().state()).isEqualTo(Health.State.OFFLINE);
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> start(base.set("port", ""))).hasMessageContaining("udp://HOST:60000");
    assertThatThrownBy(() -> start(base(Map.of("scale", -1.0)))).hasMessageContaining("0.1 to 10");
  }

  /** The bench opens no socket. */
  private FakeContext base(Map<String, Double> calibration) {
    return bench
        .context(new Device("base", "motor", Mount.CENTRE, 0, 0, 0, calibration))
        .set("port", "udp://bench:60000");
  }

  private Driver start(FakeContext context) {
    return new Roburoc4Plugin(bench).create(context);
  }

  private void receive(String... datagrams) {
    Stream.of(datagrams).map(HEX::parseHex).forEach(bench::receive);
  }

  private List<String> sent() {
    return bench.takeWrites().stream().map(HEX::formatHex).toList();
  }

  private static String floats(float... values) {
    byte[] bytes = new byte[values.length * Float.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
    return HEX.formatHex(bytes);
  }
}
