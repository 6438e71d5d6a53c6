package dev.underway.protocols.mcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Point;
import dev.underway.api.guidance.Mission;
import dev.underway.api.guidance.Route;
import dev.underway.api.operations.Operations;
import dev.underway.protocols.mcc.MccPlugin.Config;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ServerTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final FakeVehicle vehicle = new FakeVehicle();
  private final Server server = listen(0);

  private Server listen(int port) {
    Config config = FakeVehicle.config(Map.of());
    Operations operations = vehicle.operations();
    Commands commands = new Commands(operations, new Waypoints(operations, config));
    Telemetry telemetry = new Telemetry(operations, config);
    return Server.listen(
        new InetSocketAddress(LOOPBACK, port),
        2,
        wake -> new Session(commands, telemetry, wake),
        clients -> {});
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(LOOPBACK, server.port());
    socket.setSoTimeout(60_000);
    return socket;
  }

  private static String ask(Socket socket, String hex, int bytes) throws IOException {
    socket.getOutputStream().write(HexFormat.of().parseHex(hex));
    return HexFormat.of().formatHex(socket.getInputStream().readNBytes(bytes));
  }

  @AfterEach
  void close() {
    server.close();
  }

  @Test
  void aClientTooManyIsToldSoAndAPlaceIsFreedByLeaving() throws IOException {
    try (Socket first = connect();
        Socket second = connect()) {
      assertThat(ask(first, "0104", 4) + ask(second, "0204", 4)).isEqualTo("0104000002040000");
      try (Socket third = connect()) {
        assertThat(ask(third, "", 9)).isEqualTo("0002");
      }
      first.getOutputStream().write(new byte[] {3, 4});
      first.shutdownOutput();
      assertThat(first.getInputStream().readAllBytes()).containsExactly(3, 4, 0, 0);
      try (Socket fourth = connect()) {
        assertThat(ask(fourth, "0404", 4)).isEqualTo("04040000");
      }
    }
  }

  @Test
  void rubbishIsAnsweredAndEndsOnlyItsOwnConnection() throws IOException {
    try (Socket good = connect();
        Socket bad = connect()) {
      assertThat(ask(bad, "ff" + "00".repeat(50_000), 9)).isEqualTo("0001");
      assertThat(ask(good, "0104", 4)).isEqualTo("01040000");
    }
  }

  @Test
  void aClientThatDoesNotReadIsDroppedWhileOthersAreServed() throws IOException {
    List<Point> points = IntStream.range(0, 5000).mapToObj(x -> new Point(x, 0)).toList();
    vehicle.mission = Optional.of(new Mission(Route.through(points), 1, false));
    try (Socket good = connect();
        Socket slow = connect()) {
      byte[] listAll = {1, 9, 0, 0};
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 10_000; i++) {
                  slow.getOutputStream().write(listAll);
                  assertThat(ask(good, "0104", 4)).isEqualTo("01040000");
                }
              })
          .isInstanceOf(IOException.class);
      assertThat(ask(good, "0204", 4)).isEqualTo("02040000");
    }
  }

  @Test
  void aTakenPortIsRefusedAndIsFreeAfterClosing() throws IOException {
    int port = server.port();
    assertThatThrownBy(() -> listen(port))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining(":" + port);
    try (Socket client = connect()) {
      assertThat(ask(client, "0104", 4)).isEqualTo("01040000");
      server.close();
      assertThat(client.getInputStream().read()).isEqualTo(-1);
    }
    try (Server again = listen(port)) {
      assertThat(again.port()).isEqualTo(port);
    }
  }
}
