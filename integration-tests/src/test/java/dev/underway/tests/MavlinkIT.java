package dev.underway.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.api.geometry.Point;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.LocalShell;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** npm's node-mavlink, as a ground station, drives a simulated vehicle in real time. */
@Timeout(600)
class MavlinkIT extends LauncherTest {
  private static final Path MODULE = Project.ROOT.resolve("integration-tests");

  private int port;

  @BeforeEach
  void findAPort() throws IOException {
    assumeTrue(
        Files.exists(MODULE.resolve("node_modules/node-mavlink")), "needs npm's node-mavlink");
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  @Test
  void anUpdateLeavesTheDriveAloneAndAMissionSurvivesALossyLink() throws IOException {
    Path data = folder.resolve("data");
    Launcher.Started run =
        underway.start("run field --out out --set mavlink.port=" + port, "--data", data);
    station("greet");
    LocalShell.run(data, "update mavlink");
    JsonNode found = station("mission");

    List<Results.Row> trace = new Results(run.terminate(), folder.resolve("out")).trace();
    assertThat(
            trace.stream()
                .dropWhile(row -> row.command().speed() < 1.25)
                .takeWhile(row -> row.text("mode").equals("auto") && row.truth().x() < 15))
        .isNotEmpty()
        .allSatisfy(row -> assertThat(row.command().speed()).isGreaterThan(1.2));
    assertThat(found.get("lost").asInt()).isPositive();
    assertThat(missOf(found, trace)).isLessThan(0.1);
  }

  @Test
  @Tag("long")
  void aStationSignsOverARadioAndTheRecordingHidesTheKey() throws IOException {
    Launcher.Started run =
        underway.start(
            "run field --out out --set mavlink.secret=sesame --set mavlink.serial=udp://127.0.0.1:"
                + port);
    JsonNode found = station("radio");

    assertThat(missOf(found, new Results(run.terminate(), folder.resolve("out")).trace()))
        .isLessThan(0.3);
    assertThat(found.get("parameters").asInt()).isGreaterThan(30);
    assertThat(folder.resolve("out/run.mcap"))
        .content(ISO_8859_1)
        .contains("mavlink.secret")
        .doesNotContain("sesame");
  }

  /** How far from the station's last point the vehicle truly ended, in m. */
  private static double missOf(JsonNode found, List<Results.Row> trace) {
    Point goal = new Point(found.get("x").asDouble(), found.get("y").asDouble());
    return trace.get(trace.size() - 1).truth().distanceTo(goal);
  }

  private JsonNode station(String job) throws IOException {
    Path out = folder.resolve(job + ".stdout");
    Path err = folder.resolve(job + ".stderr");
    String script = MODULE.resolve("src/test/node/mavlink.mjs").toString();
    Process node =
        new ProcessBuilder(Project.program("node"), script, job, String.valueOf(port))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      return new Launcher.Started(node, out, err).finish().succeeded().json();
    } finally {
      node.destroyForcibly();
    }
  }
}
