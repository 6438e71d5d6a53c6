package dev.underway.drivers.network;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Health;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.link.SerialService;
import dev.underway.drivers.serial.testkit.FakeContext;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NetworkPortsTest {
  private final SerialService serial = new SerialService();
  private final FakeContext context = new FakeContext(FakeContext.device("base", "motor"), () -> 0);
  private final BlockingQueue<String> received = new LinkedBlockingQueue<>();

  @Test
  void connectsAgainOverTcpAndStopsAtTheEnd() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Link link = open("tcp://127.0.0.1:" + server.getLocalPort());
      try (Socket first = server.accept()) {
        assertThat(first.getInputStream().readNBytes(2)).asString(US_ASCII).isEqualTo("hi");
        first.getOutputStream().write('1');
        assertThat(received.take()).isEqualTo("1");
      }
      try (Socket second = server.accept()) {
        assertThat(second.getInputStream().readNBytes(2)).asString(US_ASCII).isEqualTo("hi");
        assertThat(context.health().state()).isEqualTo(Health.State.OFFLINE);
        link.close("stop".getBytes(US_ASCII));
        serial.stop();
        assertThat(second.getInputStream().readNBytes(4)).asString(US_ASCII).isEqualTo("stop");
      }
    }
  }

  @Test
  void keepsDatagramsWhole() throws Exception {
    try (DatagramSocket robot = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Link link = open("udp://127.0.0.1:" + robot.getLocalPort());
      DatagramPacket greeting = new DatagramPacket(new byte[16], 16);
      robot.receive(greeting);
      assertThat(greeting.getLength()).isEqualTo(2);
      for (String text : List.of("one", "two")) {
        robot.send(new DatagramPacket(text.getBytes(US_ASCII), 3, greeting.getSocketAddress()));
      }
      assertThat(List.of(received.take(), received.take())).containsExactly("one", "two");
      await().until(() -> context.health().equals(Health.ONLINE));
      link.close();
      serial.stop();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"tcp://127.0.0.1", "udp://:60000", "udp://127.0.0.1:0", "tcp://127.0.0.1:70000"})
  void refusesAnAddressThatCannotWork(String port) {
    assertThatThrownBy(() -> open(port))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("HOST:PORT");
  }

  private Link open(String port) {
    serial.addTransport(new NetworkPorts());
    Codec<String> pieces = (bytes, out) -> out.accept(new String(bytes, US_ASCII));
    var settings = new PortSettings(port, 0, "", "hi", 30, "");
    return serial.open(context, settings, () -> pieces, (text, at) -> received.add(text));
  }
}
