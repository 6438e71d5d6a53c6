package dev.underway.drivers.vesc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Mount;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.drivers.serial.testkit.DriverBench;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VescTest {
  private final DriverBench bench = new DriverBench();
  private final FakeContext left = motor(0.34, Map.of());

  @Test
  void eachSideGetsItsSpeedAndAPollEveryCycle() {
    Driver one = start(left);
    Driver other = start(motor(-0.34, Map.of()).set("reversed", true));
    double halfTrack = ((Kinematics.Differential) left.vehicle().kinematics()).halfTrack();
    for (int cycle = 0; cycle < 3; cycle++) {
      one.act(new Command.Velocity(1, 0.25 / halfTrack));
      other.act(new Command.Velocity(1, 0.25 / halfTrack));
      assertThat(sent()).containsExactly(rpm(3000), "04", rpm(-5000), "04");
    }
  }

  @Test
  void aCarAlsoSteersWithinItsLinkage() {
    Vehicle skid = left.vehicle();
    Vehicle car =
        new Vehicle(
            "car",
            new Kinematics.Ackermann(0.33, 0.42),
            skid.limits(),
            skid.footprint(),
            List.of());
    Driver driver = start(motor(0, Map.of()).on(car).set("servoGain", -1.2).set("servoMax", 0.85));
    driver.act(new Command.Steering(0, 0.2));
    assertThat(sent()).containsExactly(rpm(0), "0c%04x".formatted(260), "04");
    driver.act(new Command.Steering(2, -0.42));
    assertThat(sent()).containsExactly(rpm(8000), "0c%04x".formatted(850), "04");
    driver.act(Command.STOP);
    assertThat(sent()).containsExactly(rpm(0), "0c%04x".formatted(500), "04");
  }

  @Test
  void theScaleCorrectsCommandsAndReadings() {
    FakeContext worn = motor(0.34, Map.of("scale", 0.8));
    start(worn).act(new Command.Velocity(1, 0));
    assertThat(sent()).contains(rpm(5000));
    reply(values(5000, 0));
    assertThat(worn.published(Kinds.WHEEL_SPEED).get(0).value(0)).isCloseTo(1, within(1e-12));
    assertThat(worn.published(Kinds.VOLTAGE).get(0).value(0)).isEqualTo(48);
  }

  @Test
  void isOnlineWithoutAFirmwareReplyAndOfflineSoonAfterItFallsSilent() {
    start(left);
    assertThat(left.health().state()).isEqualTo(Health.State.CONNECTING);
    reply(values(0, 0));
    bench.advance(0.29);
    assertThat(left.health()).isEqualTo(Health.ONLINE);
    bench.advance(0.02);
    assertThat(left.health().state()).isEqualTo(Health.State.OFFLINE);
    reply(values(0, 0));
    assertThat(left.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void failsForAsLongAsTheControllerReportsTrouble() {
    start(left);
    reply(values(0, 0).put(53, (byte) 6));
    assertThat(left.health()).isEqualTo(Health.failed("fault 6: the motor is too hot"));
    reply(values(0, 0).put(53, (byte) 200));
    assertThat(left.health().reason()).startsWith("fault 200");
    reply(values(0, 0).put(73, (byte) 2));
    assertThat(left.health()).isEqualTo(Health.failed("its kill switch is on"));
    reply(values(0, 0).put(73, (byte) 1));
    assertThat(left.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void readsNothingFromFirmwareWithAnotherLayout() {
    start(left);
    bench.receive(Frames.around(new byte[] {0, 2, 18}));
    reply(values(100, 0));
    assertThat(left.health().reason()).contains("2.18 is too old");
    assertThat(left.published()).isEmpty();
  }

  @Test
  void theTachometerCountsThroughAWrapAndPastARestart() {
    start(left);
    for (int count : new int[] {Integer.MAX_VALUE - 9, Integer.MIN_VALUE + 10, 0, 20}) {
      reply(values(4000, count));
      bench.advance(0.05);
    }
    assertThat(left.published(Telemetry.TACHOMETER))
        .map(it -> Math.round(it.value(0) * 1000))
        .containsExactly(0L, 50L, 50L, 100L);
  }

  @Test
  void onlyPollsWithoutACycle() {
    start(left).act(new Command.Velocity(1, 0));
    assertThat(sent()).isNotEmpty();
    reply(values(4000, 0));
    bench.advance(5);
    assertThat(sent()).hasSize(50).containsOnly("04");
  }

  @Test
  void sendsNoOldCommandAfterAReconnect() {
    Driver driver = start(left);
    driver.act(new Command.Velocity(1, 0));
    bench.unplug();
    driver.act(new Command.Velocity(2, 0));
    bench.plug();
    assertThat(sent()).containsExactly("00", "04");
  }

  @Test
  void closingStopsTheMotor() {
    Driver driver = start(left);
    driver.act(new Command.Velocity(1, 0));
    driver.close();
    assertThat(sent()).containsExactly(rpm(0));
    start(left.set("brakeCurrent", 4.096)).close();
    assertThat(sent()).containsExactly("0700001000");
  }

  @Test
  void twoControllersShareAPortAndHeedOnlyTheirOwnReplies() {
    FakeContext right = motor(-0.34, Map.of()).set("canId", 2);
    List<Driver> drivers = List.of(start(left.set("canId", 1).set("direct", true)), start(right));
    drivers.forEach(driver -> driver.act(new Command.Velocity(1, 0)));
    assertThat(sent()).containsExactly(rpm(4000), "04", "2202" + rpm(4000), "220204");
    bench.advance(0.4);
    reply(values(4000, 0).put(58, (byte) 1));
    assertThat(left.health()).isEqualTo(Health.ONLINE);
    assertThat(right.health().state()).isEqualTo(Health.State.OFFLINE);
    assertThat(right.published()).isEmpty();
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> start(motor(0, Map.of()))).hasMessageContaining("mount's y");
    assertThatThrownBy(() -> start(motor(1, Map.of("scale", 0.0))))
        .hasMessageContaining("scale must");
    assertThatThrownBy(() -> start(motor(1, Map.of("scal", 1.0)))).hasMessageContaining("'scale'");
    assertThatThrownBy(() -> start(motor(1, Map.of()).set("timeout", 0.04)))
        .hasMessageContaining("polled every 0.05 s");
    assertThatThrownBy(() -> start(left.set("servoMin", 1.0))).isInstanceOf(RefusedException.class);
  }

  private FakeContext motor(double y, Map<String, Double> calibration) {
    Mount mount = new Mount(0, y, 0, Rotation.ZERO);
    return bench
        .context(new Device("motor", "motor", mount, 0, 0, 0, calibration))
        .set("port", "bench");
  }

  /** Makes a driver, and passes over its greeting. */
  private Driver start(FakeContext context) {
    Driver driver = new VescPlugin(bench).create(context);
    assertThat(sent()).last().asString().endsWith("04");
    return driver;
  }

  /** The payloads that were written, in hex. */
  private List<String> sent() {
    return bench.takeWrites().stream()
        .map(frame -> HexFormat.of().formatHex(frame, 2, frame.length - 3))
        .toList();
  }

  private static String rpm(int erpm) {
    return "08%08x".formatted(erpm);
  }

  private static ByteBuffer values(int erpm, int tachometer) {
    return ByteBuffer.allocate(74)
        .put(0, (byte) 4)
        .putInt(23, erpm)
        .putShort(27, (short) 480)
        .putInt(45, tachometer);
  }

  private void reply(ByteBuffer values) {
    byte[] payload = new byte[values.limit()];
    values.get(0, payload);
    bench.receive(Frames.around(payload));
  }
}
