package dev.underway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.support.Field;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The hardware rehearsal with an LD19 added, whose bytes are made here from the true position. */
@Tag("long")
@Timeout(600)
class ScannerIT {
  /** In m: the wall's x, and how far the vehicle's front is ahead of its pose. */
  private static final double WALL = 5;

  private static final double FRONT = 0.5;

  @TempDir private Path folder;
  private SocketAddress driver;
  private int packets;

  @Test
  void checkHearsItAndTheGuardStopsShortOfAWall() throws IOException {
    ScheduledExecutorService rotor = Executors.newSingleThreadScheduledExecutor();
    try (Rig rig = new Rig(folder, Rig.AALBORG, Field.points(0, 0, 10, 0), 1);
        DatagramChannel wire = DatagramChannel.open()) {
      wire.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      var unused = rotor.scheduleAtFixedRate(() -> send(rig, wire), 0, 40, TimeUnit.MILLISECONDS);
      List<String> arguments = withScanner(rig, wire.socket().getLocalPort());

      assertThat(rig.underway.run("check", arguments).out())
          .containsPattern("front +ld19 +online .* ok");

      Launcher.Started run = rig.underway.start("run --auto", arguments);
      Rig.State stopped =
          rig.awaitState(rig.awaitCruising().time(), it -> it.stands() && it.position().x() > 3);
      rig.awaitState(stopped.time() + 2, it -> true);

      assertThat(run.terminate().err()).contains("an obstacle is in the way");
      double nearest =
          WALL
              - FRONT
              - rig.truth().stream().mapToDouble(it -> it.position().x()).max().orElseThrow();
      System.out.printf(Locale.ROOT, "It stopped %.2f m short of the wall.%n", nearest);
      assertThat(nearest).isBetween(0.0, 1.0);
    } finally {
      rotor.shutdownNow();
    }
  }

  private List<String> withScanner(Rig rig, int port) throws IOException {
    Path scenarios = Project.ROOT.resolve("run/scenarios");
    String scanner =
        "  front: {type: scanner, driver: ld19, rate: 10, settings: {port: 'udp://127.0.0.1:"
            + port
            + "', setup: hello}}\n";
    rig.underway.write(
        "seeing.yaml", Files.readString(scenarios.resolve("vehicles/altar.yaml")) + scanner);
    rig.underway.write(
        "mine.yaml",
        Files.readString(scenarios.resolve("field-hardware.yaml"))
            .replace("vehicle: altar", "vehicle: seeing.yaml"));
    return Stream.concat(
            Stream.of("mine.yaml", "--route=route.gpx"),
            Rig.DEVICES.stream().map(it -> "--port=" + it + "=" + rig.port(it)))
        .toList();
  }

  /** 40 ms of packets, to whoever said hello last. */
  private void send(Rig rig, DatagramChannel wire) {
    try {
      driver = Optional.ofNullable(wire.receive(ByteBuffer.allocate(8))).orElse(driver);
      List<Rig.State> truth = driver == null ? List.of() : rig.truth();
      if (!truth.isEmpty()) {
        ByteBuffer bytes = ByteBuffer.allocate(15 * 47).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining()) {
          putPacket(bytes, WALL - truth.get(truth.size() - 1).position().x());
        }
        wire.send(bytes.flip(), driver);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void putPacket(ByteBuffer bytes, double ahead) {
    int from = bytes.position();
    int start = 960 * packets++ % 36_000;
    bytes.put((byte) 0x54).put((byte) 0x2C).putShort((short) 3600).putShort((short) start);
    for (int i = 0; i < 12; i++) {
      double range = ahead / Math.cos(Math.toRadians((start + 80 * i) / 100.0));
      bytes.putShort((short) (range > 0 && range < 12 ? 1000 * range : 0)).put((byte) 200);
    }
    bytes.putShort((short) ((start + 880) % 36_000)).putShort((short) (packets * 8 / 3 % 30_000));
    int crc = 0;
    for (int bit = 0; bit < 46 * 8; bit++) {
      int top = (crc >> 7) ^ (bytes.get(from + bit / 8) >> (7 - bit % 8));
      crc = (crc << 1) ^ ((top & 1) * 0x4D);
    }
    bytes.put((byte) crc);
  }
}
