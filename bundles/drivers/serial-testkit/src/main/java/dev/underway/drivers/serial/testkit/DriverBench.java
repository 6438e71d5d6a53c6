package dev.underway.drivers.serial.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.underway.api.plugin.DriverContext;
import dev.underway.api.vehicle.Device;
import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Handler;
import dev.underway.drivers.serial.Link;
import dev.underway.drivers.serial.PortInfo;
import dev.underway.drivers.serial.PortSettings;
import dev.underway.drivers.serial.Serial;
import dev.underway.drivers.serial.link.Session;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A port in memory, on the caller's thread and in simulated time. Every link that is opened on it
 * is on the same wire.
 *
 * <pre>{@code
 * var bench = new DriverBench();
 * FakeContext sonar = bench.context(FakeContext.device("front", "sonar")).set("timeout", 0.5);
 * Driver driver = new SonarPlugin(bench).create(sonar);
 * bench.receive("R0123\r");
 * assertThat(sonar.published(Kinds.PROXIMITY)).hasSize(1);
 * }</pre>
 */
public final class DriverBench implements Serial {
  private static final double TICK = 0.01;

  private final List<Session<?>> sessions = new ArrayList<>();
  private final List<byte[]> written = new ArrayList<>();
  private boolean plugged = true;
  private volatile double now;

  /** A device's context, on this bench's clock. */
  public FakeContext context(Device device) {
    return new FakeContext(device, () -> now);
  }

  @Override
  public <M> Link open(
      DriverContext context, PortSettings settings, Supplier<Codec<M>> codecs, Handler<M> handler) {
    Session<M> session = new Session<>(context, settings, codecs, handler, new Wire(), () -> now);
    sessions.add(session);
    if (plugged) {
      session.connected();
    }
    return session;
  }

  @Override
  public List<PortInfo> ports() {
    return List.of();
  }

  /** The device sends bytes, now. */
  public void receive(byte[] bytes) {
    List.copyOf(sessions).forEach(session -> session.received(bytes));
  }

  public void receive(String text) {
    receive(text.getBytes(ISO_8859_1));
  }

  /** For a driver with several ports: bytes come on one of them alone. */
  public void receiveOn(String port, String text) {
    List.copyOf(sessions).stream()
        .filter(session -> session.settings().port().equals(port))
        .forEach(session -> session.received(text.getBytes(ISO_8859_1)));
  }

  /** Lets time pass, with a tick every 10 ms. What waits is written before each. */
  public void advance(double seconds) {
    double start = now;
    long ticks = (long) Math.ceil(seconds / TICK - 1e-9);
    for (long i = 1; i <= ticks; i++) {
      sessions.forEach(this::write);
      now = start + Math.min(seconds, i * TICK);
      List.copyOf(sessions).forEach(Session::tick);
    }
  }

  public void unplug() {
    plugged = false;
    sessions.forEach(session -> session.disconnected(Optional.of("it was unplugged")));
  }

  public void plug() {
    plugged = true;
    List.copyOf(sessions).forEach(Session::connected);
  }

  /** Takes each write since the last call. Over UDP, each is a datagram. */
  public List<byte[]> takeWrites() {
    sessions.forEach(this::write);
    List<byte[]> taken = List.copyOf(written);
    written.clear();
    return taken;
  }

  /** Takes all that was written since the last call. */
  public byte[] takeBytes() {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    takeWrites().forEach(all::writeBytes);
    return all.toByteArray();
  }

  public String takeText() {
    return new String(takeBytes(), ISO_8859_1);
  }

  private void write(Session<?> session) {
    for (var next = session.nextWrite(); next.isPresent(); next = session.nextWrite()) {
      if (plugged) {
        written.add(next.get());
      }
    }
  }

  private final class Wire implements Session.Carrier {
    @Override
    public void wake() {}

    @Override
    public void release(Session<?> session) {
      write(session);
      sessions.remove(session);
    }
  }
}
