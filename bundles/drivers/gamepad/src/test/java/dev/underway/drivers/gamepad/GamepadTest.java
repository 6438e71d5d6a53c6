package dev.underway.drivers.gamepad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Command;
import dev.underway.api.vehicle.Kinematics;
import dev.underway.api.vehicle.Vehicle;
import dev.underway.drivers.serial.testkit.CodecChecks;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GamepadTest {
  private static final int DEAD_MAN = 4;
  private static final int STOP = 1;
  private static final String EVENTS = "e8030000" + "0100" + "8104" + "dc050000" + "0180" + "0201";

  private final FakeContext pad = new FakeContext(FakeContext.device("pad", "gamepad"), () -> 0);
  private final Controls controls = new Controls(pad);
  private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();
  private volatile Thread reader = Thread.currentThread();

  @Test
  void readsKnownEvents() {
    assertThat(
            CodecChecks.decode(
                new GamepadDecoder().rows(), HexFormat.of().parseHex("ffffff" + EVENTS)))
        .containsExactly(
            List.of("1", "button", "4", "1", "true"), List.of("1.5", "axis", "1", "-1", "false"));
  }

  @Test
  void takesAnySplitAndAnyRubbish() {
    CodecChecks.check(Input::captured, HexFormat.of().parseHex(EVENTS));
    CodecChecks.check(Input::codec, HexFormat.of().parseHex(EVENTS));
  }

  @Test
  void drivesEveryCycleOnlyWhileTheDeadManIsHeld() {
    axis(1, -1);
    axis(0, 0.05);
    controls.publish(0);
    button(DEAD_MAN, 1);
    controls.publish(1);
    axis(0, 1);
    controls.publish(2);
    controls.publish(3);
    button(DEAD_MAN, 0);
    controls.publish(4);
    assertThat(pad.published(Kinds.MANUAL))
        .map(Measurement::values)
        .containsExactly(Numbers.of(0.5, 0), Numbers.of(0.5, -1), Numbers.of(0.5, -1));
  }

  @Test
  void afterUnpluggingItNeedsANewPress() {
    button(DEAD_MAN, 1);
    controls.lost("gone");
    controls.publish(0);
    assertThat(pad.health()).isEqualTo(Health.offline("gone"));
    assertThat(pad.published()).isEmpty();
    controls.receive(new Input(0, true, DEAD_MAN, 1, true));
    controls.publish(1);
    assertThat(pad.health()).isEqualTo(Health.ONLINE);
    assertThat(pad.published(Kinds.MANUAL)).isEmpty();
  }

  @Test
  void aTapOnStopBetweenTwoCyclesCounts() {
    button(DEAD_MAN, 1);
    button(STOP, 1);
    button(STOP, 0);
    controls.publish(0);
    assertThat(pad.published(Kinds.MANUAL)).isEmpty();
    controls.publish(1);
    assertThat(pad.published(Kinds.STOP_BUTTON)).map(it -> it.value(0)).containsExactly(1.0, 0.0);
  }

  @Test
  void onACarTheStickSteersAlsoInReverse() {
    Kinematics car = new Kinematics.Ackermann(0.33, 0.42);
    pad.on(new Vehicle("car", car, pad.vehicle().limits(), pad.vehicle().footprint(), List.of()));
    button(DEAD_MAN, 1);
    axis(1, 0.4);
    axis(0, -1);
    controls.publish(0);
    Measurement manual = pad.published(Kinds.MANUAL).get(0);
    var command = (Command.Steering) car.command(new Twist(manual.value(0), manual.value(1)));
    assertThat(command.speed()).isNegative();
    assertThat(command.angle()).isCloseTo(0.42, within(1e-12));
  }

  @Test
  void findsTheDeviceAgainAndClosesDuringARead(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/mkfifo")), "needs mkfifo");
    Path device = folder.resolve("js0");
    Joystick joystick = open(device);
    assertThat(heard.take()).asString().contains("is missing");
    assertThat(new ProcessBuilder("mkfifo", device.toString()).start().waitFor()).isZero();
    try (OutputStream first = Files.newOutputStream(device)) {
      pressAndAwait(first);
    }
    assertThat(heard.take()).asString().contains("was unplugged");
    try (OutputStream second = Files.newOutputStream(device)) {
      pressAndAwait(second);
      joystick.close();
      reader.join();
      assertThatThrownBy(() -> second.write(0)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void neverPlaysAFile(@TempDir Path folder) throws Exception {
    Joystick joystick =
        open(Files.write(folder.resolve("capture"), HexFormat.of().parseHex(EVENTS)));
    assertThat(heard.take()).asString().endsWith("is not a device");
    joystick.close();
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> new GamepadPlugin().create(pad.set("port", " ")))
        .hasMessageContaining("no port");
    assertThatThrownBy(() -> new Controls(pad.set("stopButton", DEAD_MAN)))
        .hasMessageContaining("must differ");
  }

  private Joystick open(Path device) {
    return new Joystick(
        device,
        new Joystick.Listener() {
          @Override
          public void receive(Input input) {
            reader = Thread.currentThread();
            heard.add(input);
          }

          @Override
          public void lost(String reason) {
            heard.add(reason);
          }
        });
  }

  private void pressAndAwait(OutputStream device) throws Exception {
    device.write(HexFormat.of().parseHex(EVENTS, 0, 16));
    Object next = heard.take();
    while (next instanceof String) {
      next = heard.take();
    }
    assertThat(next).isEqualTo(new Input(1, true, DEAD_MAN, 1, true));
  }

  private void button(int number, int value) {
    controls.receive(new Input(0, true, number, value, false));
  }

  private void axis(int number, double value) {
    controls.receive(new Input(0, false, number, value, false));
  }
}
