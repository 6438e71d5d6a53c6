package dev.underway.drivers.serial.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Transport;
import dev.underway.drivers.serial.link.SerialService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The real service and its threads, over a provider in memory. */
@Timeout(60)
class SerialServiceTest {
  private static final PortSettings PORT = new PortSettings("wire", 9600, "", "hi", 30, "");

  private final SerialService serial = new SerialService();
  private final Wires provider = new Wires();
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
  private final List<Link> links = new ArrayList<>();

  @AfterEach
  void stop() {
    links.forEach(Link::close);
    serial.stop();
  }

  @Test
  void waitsForAProviderThatComesAndGoes() throws InterruptedException {
    FakeContext context = open("gnss", PORT);
    for (int round = 0; round < 2; round++) {
      await().until(() -> context.health().reason().contains("no installed bundle provides"));
      serial.addTransport(provider);
      Wire wire = provider.opened.take();
      assertThat(wire.written.take()).isEqualTo("hi");
      serial.removeTransport(provider);
      wire.closed.await();
    }
  }

  @Test
  void replacesADriverWithoutReopeningItsPort() throws InterruptedException {
    serial.addTransport(provider);
    open("gnss", PORT);
    Wire wire = provider.opened.take();
    assertThat(wire.written.take()).isEqualTo("hi");
    links.get(0).close("stop".getBytes(US_ASCII));
    open("gnss", PORT);
    assertThat(List.of(wire.written.take(), wire.written.take())).containsExactly("stop", "hi");
    wire.incoming.add("fix\n");
    assertThat(heard.take()).isEqualTo("gnss fix");
    assertThat(provider.opened).isEmpty();
    links.get(1).close();
    wire.closed.await();
  }

  @Test
  void reopensASilentPort() throws InterruptedException {
    serial.addTransport(provider);
    FakeContext context = open("gnss", new PortSettings("wire", 9600, "", "hi", 0.1, ""));
    provider.opened.take().closed.await();
    assertThat(provider.opened.take().written.take()).isEqualTo("hi");
    assertThat(context.health().reason()).contains("silent");
  }

  @Test
  void neverBlocksTheSenderAndGivesUpAPortThatTakesNothing() throws InterruptedException {
    serial.addTransport(provider);
    open("motor", PORT);
    Wire wire = provider.opened.take();
    assertThat(wire.written.take()).isEqualTo("hi");
    wire.room.drainPermits();
    for (int i = 0; i < 10_000; i++) {
      links.get(0).send(new byte[] {'x'});
    }
    assertThat(provider.opened.take().written.take()).isEqualTo("hi");
    assertThat(wire.written).isEmpty();
  }

  @Test
  void sharesAPortOnlyBetweenDifferentAddresses() throws InterruptedException {
    serial.addTransport(provider);
    open("left", PORT.sharedAs("id 1"));
    assertThatThrownBy(() -> open("gnss", PORT)).hasMessage("wire is the port of left already");
    assertThatThrownBy(() -> open("right", PORT.sharedAs("id 1")))
        .hasMessageContaining("both are id 1");
    assertThatThrownBy(() -> open("right", new PortSettings("wire", 4800, "", "", 0, "id 2")))
        .hasMessageContaining("baud is 9600");
    open("right", PORT.sharedAs("id 2"));
    Wire wire = provider.opened.take();
    assertThat(List.of(wire.written.take(), wire.written.take())).containsExactly("hi", "hi");
    wire.incoming.add("values\n");
    assertThat(List.of(heard.take(), heard.take())).containsExactly("left values", "right values");
  }

  @Test
  void refusesADeviceWithNoPort() {
    assertThatThrownBy(() -> open("gnss", new PortSettings("", 9600, "", "", 0, "")))
        .hasMessageContaining("--port gnss=PATH");
  }

  private FakeContext open(String name, PortSettings settings) {
    FakeContext context = new FakeContext(FakeContext.device(name, name), () -> 0);
    links.add(
        serial.open(
            context, settings, () -> Codec.lines(80), (line, at) -> heard.add(name + " " + line)));
    return context;
  }

  private static final class Wires implements Transport {
    final BlockingQueue<Wire> opened = new LinkedBlockingQueue<>();

    @Override
    public boolean serves(String port) {
      return true;
    }

    @Override
    public Connection open(String port, int baud) {
      Wire wire = new Wire();
      opened.add(wire);
      return wire;
    }
  }

  private static final class Wire implements Transport.Connection {
    final BlockingQueue<String> incoming = new LinkedBlockingQueue<>();
    final BlockingQueue<String> written = new LinkedBlockingQueue<>();
    final Semaphore room = new Semaphore(100);
    final CountDownLatch closed = new CountDownLatch(1);

    @Override
    public int read(byte[] buffer) throws IOException {
      try {
        byte[] bytes = incoming.take().getBytes(US_ASCII);
        System.arraycopy(bytes, 0, buffer, 0, bytes.length);
        return bytes.length;
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }

    @Override
    public void write(byte[] bytes) {
      room.acquireUninterruptibly();
      if (closed.getCount() > 0) {
        written.add(new String(bytes, US_ASCII));
      }
    }

    @Override
    public void close() {
      closed.countDown();
      incoming.add("");
      room.release();
    }
  }
}
