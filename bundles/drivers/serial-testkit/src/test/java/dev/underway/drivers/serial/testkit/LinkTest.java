package dev.underway.drivers.serial.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a link does for its driver, in simulated time. */
class LinkTest {
  private final DriverBench bench = new DriverBench();
  private final FakeContext context = bench.context(FakeContext.device("motor", "motor"));

  @Test
  void sendsTheSetUpFirstAndOnlyTheNewestCommands() {
    Link link = open("\\x1bA\\r\\n", (line, arrival) -> {});
    link.append(bytes("a"));
    link.send("speed", bytes("1"));
    link.send("steer", bytes("L"));
    link.send("speed", bytes("2"));
    link.append(bytes("b"));
    assertThat(bench.takeText()).isEqualTo("\033A\r\n2Lab");
  }

  @Test
  void sendsNothingOldAfterAReconnectAndNothingAfterTheLastBytes() {
    Link link = open("S", (line, arrival) -> {});
    link.send(bytes("before"));
    bench.unplug();
    link.send(bytes("during"));
    bench.plug();
    assertThat(bench.takeText()).isEqualTo("S");
    link.send(bytes("waiting"));
    link.close(bytes("stop"));
    link.send(bytes("after"));
    assertThat(bench.takeText()).isEqualTo("stop");
  }

  @Test
  void dropsAStreamThatIsFarBehind() {
    Link link = open("", (line, arrival) -> {});
    assertThat(IntStream.range(0, 100).filter(i -> link.append(new byte[1024]))).hasSize(4);
  }

  @Test
  void tellsSilenceFromRubbishAndRecovers() {
    var unused = open("", (line, arrival) -> {});
    assertThat(context.health().state()).isEqualTo(Health.State.CONNECTING);
    bench.advance(1.1);
    assertThat(context.health().reason()).startsWith("tty is silent for over 1 s");
    bench.receive("far too long\n");
    bench.advance(0.01);
    assertThat(context.health().reason()).contains("no valid message", "baud is 9600");
    bench.receive("ok\n");
    assertThat(context.health()).isEqualTo(Health.ONLINE);
  }

  @Test
  void showsADriversExceptionAndCarriesOn() {
    List<Integer> numbers = new ArrayList<>();
    var unused = open("", (line, arrival) -> numbers.add(Integer.parseInt(line)));
    bench.receive("x\n");
    bench.receive("7\n");
    assertThat(numbers).containsExactly(7);
    assertThat(context.health().state()).isEqualTo(Health.State.FAILED);
    assertThat(context.health().reason()).contains("NumberFormatException");
  }

  @Test
  void refusesAnUnknownEscape() {
    assertThatThrownBy(() -> open("\\q", (line, arrival) -> {})).hasMessageContaining("'\\q'");
  }

  private Link open(String setup, Handler<String> handler) {
    var settings = new PortSettings("tty", 9600, "", setup, 1, "");
    return bench.open(context, settings, () -> Codec.lines(8), handler);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(US_ASCII);
  }
}
