package dev.underway.drivers.microcontroller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.drivers.microcontroller.MicrocontrollerPlugin.Output;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MicrocontrollerTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String GYRO = "a701810002ff06c078";
  private static final String SONAR = "a70184020404d20fa04b7b";

  private final DriverBench bench = new DriverBench();

  @Test
  void readsKnownFrames() {
    assertThat(
            CodecChecks.decode(
                new MicrocontrollerDecoder().rows(),
                HEX.parseHex("a7" + GYRO + GYRO.replace("ff06", "ff07") + SONAR)))
        .containsExactly(List.of("gyro", "0", "-0.25"), List.of("sonar", "2", "1.234 4"));
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(Frame::codec, HEX.parseHex(GYRO + SONAR));
  }

  @Test
  void noIntactFrameUpsetsADevice() {
    List<FakeContext> all =
        Stream.of(Part.values()).map(part -> device(part.toString(), 1)).toList();
    all.forEach(this::start);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 3000; i++) {
      byte[] payload = new byte[random.nextInt(33)];
      random.nextBytes(payload);
      report(random.nextInt(0x7F, 0x8C), HEX.formatHex(payload));
      all.forEach(it -> assertThat(it.health().reason()).doesNotContain("threw"));
    }
  }

  @Test
  void aMotorIsSentItsSideAndStopsOnClosing() {
    Driver right = start(device("motor", -0.2, Map.of("scale", 2.0)));
    right.act(new Command.Velocity(-0.6, 0));
    assertThat(HEX.formatHex(bench.takeBytes())).isEqualTo("a701020104fed401f4f37f");
    bench.advance(2);
    right.close();
    assertThat(sent()).containsExactly("020104" + "000001f4");
  }

  @Test
  void dutyStartsAboveTheMotorsDeadBandAndEndsAtFull() {
    Driver left = start(device("motor", 0.2).set("output", Output.PWM).set("leastDuty", 0.2));
    Map.of(0.0, 0, 0.5, 600, -3.0, -1000)
        .forEach(
            (speed, duty) -> {
              left.act(new Command.Velocity(speed, 0));
              assertThat(sent()).containsExactly("010004%04x01f4".formatted(duty & 0xFFFF));
            });
  }

  @Test
  void aLoopOnTheHostAnswersEachReportUntilTheCycleFallsSilent() {
    FakeContext left = device("motor", 0.2, Map.of("speed_at_100", 1.0)).set("output", Output.LOOP);
    Driver motor = start(left);
    report(0x80, "00".repeat(8) + "01");
    motor.act(new Command.Velocity(0.5, 0));
    for (int i = 1; i <= 6; i++) {
      bench.advance(0.11);
      report(0x80, "%08x%08x01".formatted(i * 110_000, i * 55_000));
    }
    // Half duty, for what is left of 0.5 s since the command.
    assertThat(sent())
        .containsExactlyElementsOf(
            Stream.of(390, 280, 170, 60).map(it -> "01000401f4%04x".formatted(it)).toList());
    assertThat(left.published(Kinds.WHEEL_SPEED)).hasSize(6).allMatch(it -> it.value(0) == 0.5);
  }

  @Test
  void aLoopOnTheHostGivesUpADeadEncoderAndStopsWithoutReports() {
    FakeContext left = device("motor", 0.2, Map.of("speed_at_100", 1.0)).set("output", Output.LOOP);
    Driver motor = start(left);
    for (int i = 0; i < 50; i++) {
      motor.act(new Command.Velocity(0.5, 0));
      bench.advance(0.01);
      report(0x80, "%08x0000000001".formatted(i * 10_000));
    }
    assertThat(sent()).last().asString().startsWith("01000401f4");
    assertThat(left.health().reason()).contains("does not count");
    bench.advance(0.15);
    motor.act(Command.STOP);
    assertThat(sent()).containsExactly("010004000001f4");
  }

  @Test
  void wheelSpeedSurvivesWrapsAndARestart() {
    FakeContext left = device("motor", 0.2, Map.of("scale", 0.5));
    start(left);
    int[][] reports = {
      {-10_000, Integer.MAX_VALUE - 999},
      {10_000, Integer.MIN_VALUE + 9_000},
      {5, 0},
      {20_005, -4_000}
    };
    for (int[] it : reports) {
      report(0x80, "%08x%08x01".formatted(it[0], it[1]));
    }
    assertThat(left.published(Kinds.WHEEL_SPEED))
        .map(it -> it.value(0))
        .containsExactly(0.25, -0.1);
  }

  @Test
  void aMotorSaysWhyItCannotDrive() {
    FakeContext left = device("motor", 0.2);
    start(left);
    report(0x80, "00".repeat(8) + "03");
    assertThat(left.health()).isEqualTo(Health.failed("the board's stop button is pressed"));
    report(0x80, "00".repeat(9));
    assertThat(left.health().reason()).contains("no encoder");
    bench.receive(new Frame(2, 0x80, 0, ByteBuffer.allocate(0)).toBytes());
    assertThat(left.health().reason()).contains("version 2");
    bench.advance(0.31);
    bench.receive(HEX.parseHex(GYRO));
    assertThat(left.health().state()).isEqualTo(Health.State.OFFLINE);
  }

  @Test
  void eachSonarHasItsOwnChannelAndMount() {
    FakeContext middle = device("sonar", 0);
    FakeContext side = device("sonar", -0.1).set("channel", 2);
    List.of(middle, side).forEach(this::start);
    bench.receive(HEX.parseHex(SONAR));
    assertThat(middle.published()).isEmpty();
    assertThat(side.published(Kinds.PROXIMITY)).map(it -> it.mount().y()).containsExactly(-0.1);
  }

  @Test
  void aCompassIsCalibrated() {
    FakeContext compass = device("compass", 0, Map.of("offset_x", 100.0));
    start(compass);
    report(0x83, "000000000000");
    report(0x83, "006400c8ff00");
    // North is on its left, so it faces east.
    assertThat(compass.published(Kinds.HEADING))
        .singleElement()
        .satisfies(it -> assertThat(it.value(0)).isCloseTo(0, within(1e-12)));
    assertThat(compass.published(Kinds.MAGNETIC_FIELD).get(1).values())
        .isEqualTo(Numbers.of(100, 200, -256));
  }

  @Test
  void theRadioDrivesOnlyOnceItsSwitchIsTurnedOn() {
    FakeContext radio = device("rc", 0);
    start(radio);
    sticks(2000, 2000, 2000);
    assertThat(radio.health().state()).isEqualTo(Health.State.DEGRADED);
    sticks(2000, 2000, 1000);
    sticks(1510, 2100, 2000);
    sticks(2000, 1500, 2000);
    bench.advance(1);
    sticks(2000, 2000, 2000);
    assertThat(radio.published(Kinds.RC_CHANNELS)).hasSize(5);
    assertThat(radio.published(Kinds.MANUAL))
        .map(Measurement::values)
        .containsExactly(Numbers.of(0.5, 0), Numbers.of(0, -1));
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> start(device("giro", 0))).hasMessageContaining("did you mean 'gyro'");
    assertThatThrownBy(() -> start(device("motor", 0))).hasMessageContaining("its side");
    assertThatThrownBy(() -> start(device("motor", 1, Map.of("scale", 0.0))))
        .hasMessageContaining("0.1 to 10");
    assertThatThrownBy(() -> start(device("motor", 1).set("boardTimeout", 0.06)))
        .hasMessageContaining("two cycles");
    assertThatThrownBy(() -> start(device("rc", 0).set("rcSwitch", 1)))
        .hasMessageContaining("three channels");
  }

  private FakeContext device(String type, double y) {
    return device(type, y, Map.of());
  }

  private FakeContext device(String type, double y, Map<String, Double> calibration) {
    Mount mount = new Mount(0, y, 0, Rotation.ZERO);
    return bench.context(new Device(type, type, mount, 0, 0, 0, calibration)).set("port", "bench");
  }

  private Driver start(FakeContext context) {
    return new MicrocontrollerPlugin(bench).create(context);
  }

  private void report(int type, String payload) {
    bench.receive(new Frame(1, type, 0, ByteBuffer.wrap(HEX.parseHex(payload))).toBytes());
  }

  private void sticks(int steering, int throttle, int takeOver) {
    report(0x88, "%04x%04x05dc05dc%04x".formatted(steering, throttle, takeOver));
  }

  /** Each frame in hex, from its type to the end of its payload. */
  private List<String> sent() {
    return bench.takeWrites().stream().map(it -> HEX.formatHex(it, 2, it.length - 2)).toList();
  }
}
