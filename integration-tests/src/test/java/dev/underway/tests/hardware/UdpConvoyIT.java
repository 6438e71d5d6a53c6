package dev.underway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import dev.underway.tests.support.Results.Row;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two simulated cars, each in a process of its own, with real radios on loopback. */
class UdpConvoyIT extends LauncherTest {
  @Test
  void oneFollowsTheOther() throws IOException {
    int first = freePort();
    int second = freePort();
    Path out = folder.resolve("follower");
    Launcher.Started follower =
        underway.start("run convoy-udp:follower", radio(first, second), "--out", out);
    underway.awaitStatus(it -> !it.get("pose").isNull());
    Results leader = underway.drive("run convoy-udp:leader --duration 10", radio(second, first));
    List<Row> followed = new Results(follower.terminate(), out).trace();

    Polyline path = new Polyline(leader.trace().stream().map(Row::truth).toList());
    Point end = followed.get(followed.size() - 1).truth();
    assertThat(path.length()).isGreaterThan(12);
    assertThat(path.length() - path.project(end).along()).isBetween(0.8, 3.5);
    assertThat(followed)
        .filteredOn(it -> path.project(it.truth()).along() > 0)
        .allMatch(it -> Math.abs(path.project(it.truth()).offset()) < 0.2);
  }

  private static String radio(int own, int peer) {
    return "--set radio.secret=shared --set radio.port=%d --set radio.peers=127.0.0.1:%d"
        .formatted(own, peer);
  }

  private static int freePort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
