package dev.underway.tests.hardware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.LocalFrame;
import dev.underway.api.geometry.Point;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What can be learned of the devices without driving. */
@Execution(ExecutionMode.CONCURRENT)
class WiringIT {
  private static final Path GPSD = Path.of("/usr/sbin/gpsd");
  private static final List<Point> ROUTE = Field.points(0, 0, 10, 0);

  @TempDir private Path folder;

  @Test
  void checkJudgesEachDeviceAndMovesNothing() throws IOException {
    try (Rig rig = new Rig(folder, Rig.AALBORG, ROUTE, 1)) {
      assertThat(rig.check().succeeded().out())
          .containsPattern("gnss +nmea +online +\\S+ Hz +20.0 Hz +ok")
          .containsPattern("left +vesc +online .* ok, 48.0 V");

      rig.request("unplug right");
      rig.request("fix float");
      String vehicle = Files.readString(Project.ROOT.resolve("run/scenarios/vehicles/altar.yaml"));
      rig.underway.write("fast.yaml", vehicle.replace("rate: 20\n", "rate: 40\n"));
      String scenario = Files.readString(Project.ROOT.resolve("run/scenarios/field-hardware.yaml"));
      Path mine =
          rig.underway.write("mine.yaml", scenario.replace("vehicle: altar", "vehicle: fast.yaml"));
      List<String> ports =
          Rig.DEVICES.stream().map(it -> "--port=" + it + "=" + rig.port(it)).toList();
      Launcher.Result failed = rig.underway.run("check", mine, ports);
      assertThat(failed.status()).isEqualTo(1);
      assertThat(failed.out())
          .containsPattern("compass .* 40.0 Hz +FAILED: slower")
          .containsPattern("right +vesc +offline .* FAILED: \\S");
      assertThat(failed.err()).contains("failed for compass, right", "guard.fix_sigma");

      rig.end();
      assertThat(rig.commands("left")).isNotEmpty().allMatch(it -> it.number("speed") == 0);
      assertThat(rig.truth()).allMatch(Rig.State::stands);
    }
  }

  @Test
  void badInputIsRefusedBeforeAnyPortIsOpened() {
    try (Launcher underway = new Launcher(folder)) {
      underway.write("bad.yaml", "vehicel: altar\n");
      underway.write("gnss", "a user's file");
      Map.of(
              "check bad.yaml", "did you mean 'vehicle'",
              "run field-hardware --fast", "--fast needs a simulation",
              "simulate field-hardware --dir .", "gnss is in the way")
          .forEach(
              (command, reason) -> {
                Launcher.Result result = underway.run(command);
                assertThat(result.status()).as(result.err()).isEqualTo(2);
                assertThat(result.err()).contains(reason);
              });
      assertThat(folder.resolve("gnss")).hasContent("a user's file");
    }
  }

  @Test
  void gpsdReadsTheSameFixes() throws IOException {
    assumeTrue(Files.isExecutable(GPSD), "gpsd is not installed");
    GeoPoint santiago = new GeoPoint(-33.4489, -70.6693);
    try (Rig rig = new Rig(folder, santiago, ROUTE, 1)) {
      StringBuilder sentences = new StringBuilder();
      Map<Instant, JsonNode> fixes = askGpsd(rig.port("gnss"), sentences);
      Path capture = rig.underway.write("gnss.nmea", sentences.toString());
      Map<Instant, Results.Row> ours = new HashMap<>();
      Results.table(rig.underway.run("decode nmea", capture).succeeded().out()).stream()
          .filter(it -> it.text("utc").endsWith("Z"))
          .forEach(it -> ours.put(Instant.parse(it.text("utc")), it));

      assertThat(ours.keySet()).containsAll(fixes.keySet());
      fixes.forEach(
          (time, fix) -> {
            GeoPoint place = new GeoPoint(fix.get("lat").asDouble(), fix.get("lon").asDouble());
            Results.Row row = Objects.requireNonNull(ours.get(time));
            assertThat(place.latitude()).isCloseTo(row.number("lat"), within(2e-9));
            assertThat(place.longitude()).isCloseTo(row.number("lon"), within(2e-9));
            assertThat(LocalFrame.about(santiago).toLocal(place).distanceTo(new Point(-0.45, 0.30)))
                .as("from the antenna")
                .isLessThan(0.06);
          });
    }
  }

  /** Sixty fixes by their times, and the sentences that gpsd made them of. */
  private Map<Instant, JsonNode> askGpsd(Path device, StringBuilder sentences) throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
      port = free.getLocalPort();
    }
    // With -n it opens the device before it gives up root's rights.
    Process gpsd =
        new ProcessBuilder(
                GPSD.toString(), "-N", "-n", "-b", "-S", "" + port, device.toRealPath().toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("gpsd.log").toFile())
            .start();
    try (Socket socket =
        Awaitility.await()
            .atMost(Launcher.PATIENCE)
            .ignoreExceptions()
            .until(() -> new Socket(loopback, port), Socket::isConnected)) {
      socket.setSoTimeout((int) Launcher.PATIENCE.toMillis());
      socket
          .getOutputStream()
          .write("?WATCH={\"enable\":true,\"json\":true,\"nmea\":true}\n".getBytes(US_ASCII));
      return read(
          new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII)), sentences);
    } finally {
      gpsd.destroy();
      gpsd.onExit().join();
    }
  }

  private static Map<Instant, JsonNode> read(BufferedReader gpsd, StringBuilder sentences)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    Map<Instant, JsonNode> fixes = new HashMap<>();
    while (fixes.size() < 60) {
      String line = Objects.requireNonNull(gpsd.readLine(), "gpsd has ended");
      if (line.startsWith("$")) {
        sentences.append(line).append("\r\n");
        continue;
      }
      JsonNode report = json.readTree(line);
      if (report.has("lat") && report.has("time") && sentences.indexOf("RMC") >= 0) {
        fixes.put(Instant.parse(report.get("time").asText()), report);
      }
    }
    return fixes;
  }
}
