package dev.underway.tests;

import static dev.underway.tests.GulliverClient.DRIVE;
import static dev.underway.tests.GulliverClient.END_RECORDING;
import static dev.underway.tests.GulliverClient.GO;
import static dev.underway.tests.GulliverClient.RECORDING;
import static dev.underway.tests.GulliverClient.ROUTE;
import static dev.underway.tests.GulliverClient.START_RECORDING;
import static dev.underway.tests.GulliverClient.STOP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.tests.GulliverClient.Plan;
import dev.underway.tests.GulliverClient.Position;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Oval;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A client drives the car of {@code track} in real time, and records a route by driving it. */
@Timeout(600)
class GulliverIT extends LauncherTest {
  private static final int HOLD = 0;
  private static final int MANUAL = 1;

  private Launcher.Started run;

  private static ServerSocket freePort() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  }

  private GulliverClient connect() throws IOException {
    int port;
    try (ServerSocket free = freePort()) {
      port = free.getLocalPort();
    }
    run = underway.start("run track --out out --set gulliver.port=" + port);
    return new GulliverClient(
        await()
            .atMost(Launcher.PATIENCE)
            .ignoreExceptions()
            .until(() -> new Socket(InetAddress.getLoopbackAddress(), port), Socket::isConnected));
  }

  @Test
  void aClientReroutesChangesLaneStopsAndRecordsALoopByHand() throws IOException {
    Position uploaded;
    Position stopping;
    Position stopped;
    try (GulliverClient car = connect()) {
      Plan oval = car.download(ROUTE);
      assertThat(oval.lanes()).hasSize(2);
      Plan slower = new Plan(2, true, oval.lanes());
      car.until(it -> it.speed() > 2.2);
      car.announce(slower);
      car.sendLane(slower, 1);
      assertThatThrownBy(car::commit).hasMessageContaining("points of lane 2");
      assertThat(car.download(ROUTE)).isEqualTo(oval);
      car.sendLane(slower, 2);
      car.commit();
      uploaded = car.position();
      assertThat(car.download(ROUTE)).isEqualTo(slower);

      assertThatThrownBy(() -> car.changeLane(3)).hasMessageContaining("no lane 3");
      car.changeLane(2);
      stopping = car.until(it -> Oval.radiusAt(it.point()) > Oval.OUTER - 0.15);
      car.command(STOP);
      stopped = car.until(it -> car.mode() == HOLD && it.speed() < 0.05);

      underway.shell("record-route start --spacing 0.25").succeeded();
      car.command(START_RECORDING, ByteBuffer.allocate(8).putDouble(0.25));
      driveACircleAndGoQuiet(car);
      car.command(END_RECORDING);
      Plan circle = car.download(RECORDING);
      assertThat(circle.loop()).isTrue();
      assertThat(circle.speed()).isCloseTo(1.6, within(0.2));

      underway
          .shell(
              "save-route oval.csv; record-route end; record-route save circle.csv;"
                  + " record-route drive; save-route driven.csv;"
                  + " route circle.csv --loop --keep-place; save-route read.csv")
          .succeeded();
      assertThat(folder.resolve("oval.csv")).content().contains("to_lane");
      assertThat(folder.resolve("circle.csv"))
          .hasSameTextualContentAs(folder.resolve("driven.csv"))
          .hasSameTextualContentAs(folder.resolve("read.csv"));
      Plan taught = car.download(ROUTE);
      assertThat(taught.lanes().get(0)).allMatch(it -> circle.passes(it.point()));

      Point from = car.position().point();
      car.command(GO);
      Point reached = car.until(it -> it.point().distanceTo(from) > 0.8).point();
      assertThat(reached).matches(taught::passes);
    }
    List<Results.Row> trace = new Results(run.terminate(), folder.resolve("out")).trace();
    assertThat(between(trace, uploaded, stopping))
        .as("it drives on through the upload and the change of lane")
        .isNotEmpty()
        .allMatch(row -> row.command().speed() > 1.7);
    assertThat(between(trace, stopping, stopped))
        .allMatch(row -> Math.abs(Oval.radiusAt(row.truth()) - Oval.OUTER) < 0.3);
    assertThat(stopped.point().distanceTo(stopping.point()))
        .as("1.3 m at 1.5 m/s², where hold would take 0.7 m")
        .isGreaterThan(1.1);
  }

  @Test
  @Tag("long")
  void aLapRecordedInTheShellIsDrivenAgainFromItsFile() throws IOException {
    try (GulliverClient car = connect()) {
      car.until(it -> it.speed() > 2.5);
      car.command(STOP);
      Point start = car.until(it -> car.mode() == HOLD).point();
      underway.shell("record-route start").succeeded();
      car.command(GO);
      car.until(it -> it.point().y() > 5);
      car.until(it -> it.point().distanceTo(start) < 3);
      car.command(STOP);
      car.until(it -> car.mode() == HOLD);
      assertThat(underway.shell("record-route end; record-route save lap.csv").succeeded().out())
          .contains("in a loop", "--loop");
      assertThat(underway.shell("save-route lap.csv").err()).contains("--force");
    }
    run.terminate();
    Results again = underway.drive("run track --fast --route lap.csv --loop --duration 40");
    assertThat(again.summary().get("distance").asDouble()).isGreaterThan(90);
    assertThat(again.trace())
        .allMatch(row -> Math.abs(Oval.radiusAt(row.truth()) - Oval.INNER) < 0.2);
  }

  @Test
  @Tag("long")
  void theSameIsSpokenOnAPortOfTheSerialService() throws IOException {
    try (ServerSocket bridge = freePort()) {
      underway.start("run track --set gulliver.serial=tcp://127.0.0.1:" + bridge.getLocalPort());
      try (GulliverClient car = new GulliverClient(bridge.accept())) {
        underway.awaitStatus(status -> true);
        assertThat(car.download(ROUTE).lanes()).hasSize(2);
        car.until(it -> it.speed() > 1);
        car.command(STOP);
        car.until(it -> car.mode() == HOLD && it.speed() < 0.05);
      }
    }
  }

  /** The last part of the circle is the way that the car takes to stop. */
  private static void driveACircleAndGoQuiet(GulliverClient car) {
    double heading = car.position().heading();
    for (double turned = 0; turned < 2 * Math.PI - 1; ) {
      car.command(DRIVE, ByteBuffer.allocate(16).putDouble(1.6).putDouble(0.35));
      double next = car.position().heading();
      turned += Rotation.wrap(next - heading);
      heading = next;
    }
    double[] movedLast = {car.position().time()};
    car.until(
        it -> {
          movedLast[0] = Math.abs(it.speed()) > 0.1 ? it.time() : movedLast[0];
          return it.time() > movedLast[0] + 0.2;
        });
    assertThat(car.mode()).isEqualTo(MANUAL);
  }

  private static List<Results.Row> between(List<Results.Row> trace, Position from, Position to) {
    return trace.stream()
        .filter(row -> row.number("t") >= from.time() && row.number("t") <= to.time())
        .toList();
  }
}
