package dev.underway.tests;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** FollowMe's two cars, through the launcher. */
class FollowIT extends LauncherTest {
  private static final String DEAF_TO_CHANGE =
      "format: 1/NM NS ZE PS PM/NM PM PM PM PM PM/NS PS PS PS PS PS/ZE ZE ZE ZE ZE ZE"
          + "/PS NS NS NS NS NS/PM NM NM NM NM NM";

  @Test
  void itFollowsThroughSwapsOfItsControllerAndReplaysExactly() {
    Results results =
        underway
            .drive(
                "run follow-random --fast --swap 8:follower/controller=pure-pursuit",
                "--swap 16:follower/controller=fuzzy")
            .completed();

    JsonNode summary = results.summary();
    assertThat(summary.get("swaps")).hasSize(2);
    assertThat(Math.toDegrees(summary.get("heading_error_mean").asDouble())).isLessThan(9);
    assertThat(underway.run("replay", results.folder().resolve("follower")).succeeded().out())
        .contains("identical");
  }

  @Test
  void aFollowerThatStopsHearingItsLeaderStops() {
    Results results =
        underway.drive(
            "run follow --fast --duration 9",
            "--set leader/radio.outage_start=5 --set leader/radio.outage_duration=99");

    List<Results.Row> trace =
        new Results(results.result(), results.folder().resolve("follower")).trace();
    assertThat(trace.get(16 * 5).command().speed()).isGreaterThan(1.5);
    assertThat(trace.get(16 * 8).truth()).isEqualTo(trace.get(16 * 7 + 8).truth());
    assertThat(trace.get(16 * 8).command().isZero()).isTrue();
  }

  @Test
  void usersRulesSteerFromAFileOrAParameterAndAMistakeIsNamed() {
    Path file = underway.write("rules.txt", DEAF_TO_CHANGE.replace('/', '\n'));
    String vary = "fuzzy.rules=" + file + "," + DEAF_TO_CHANGE;
    List<Results.Row> rows =
        Results.table(
            underway.run("sweep follow-square --jobs 1 --vary", List.of(vary)).succeeded().out());
    // They differ only in the one cycle that the file takes to be read, in which the car stands.
    assertThat(rows.get(0).number("heading_error_mean"))
        .isEqualTo(rows.get(1).number("heading_error_mean"));

    Path wrong = underway.write("wrong.txt", "format: 1\nNM NS ZE PS PB\n");
    var told =
        underway.run("run follow --fast --duration 1 --set", List.of("fuzzy.rules=" + wrong));
    assertThat(told.out() + told.err()).contains("wrong.txt:2: 'PB' is none of");
  }

  @Test
  void aLimitThatTheBrakeCannotKeepIsRefused() throws IOException {
    Path shipped = Project.DISTRIBUTION.resolve("scenarios");
    underway.write(
        "bold.yaml",
        Files.readString(shipped.resolve("vehicles/followme.yaml"))
            .replace("braking: 1.1", "braking: 3"));
    Path scenario =
        underway.write(
            "job.yaml",
            Files.readString(shipped.resolve("follow.yaml"))
                .replace("vehicle: followme\n", "vehicle: bold.yaml\n"));
    assertThat(underway.run("run --fast", scenario).err()).contains("friction and brake give only");
  }

  @Test
  void theGatewayPassesOnBothCarsPackets() throws IOException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Launcher.Started run =
        underway.start("run follow --set lead.pattern=none --set follower/followme.port=" + port);
    underway.awaitStatus(it -> it.at("/slots/behavior/active").asText().equals("lead"));
    try (Socket pc = new Socket(InetAddress.getLoopbackAddress(), port)) {
      pc.setSoTimeout((int) Launcher.PATIENCE.toMillis());
      Set<Boolean> fromLeader = new HashSet<>();
      for (int i = 0; i < 20; i++) {
        ByteBuffer frame = ByteBuffer.wrap(pc.getInputStream().readNBytes(36)).order(LITTLE_ENDIAN);
        assertThat(frame.array()).startsWith(2, 1, 32).endsWith(3);
        fromLeader.add(frame.getShort(3) < 0);
        assertThat(frame.getShort(3 + 18) / 100.0).as("facing east").isBetween(80.0, 100.0);
      }
      assertThat(fromLeader).hasSize(2);
    }
    run.terminate();
  }

  @Test
  @Tag("long")
  void overTwentySeedsItBeatsTheThesis() {
    assertMedians("follow", 3, 3.7);
    assertMedians("follow-square", 7, 8.3);
    assertMedians("follow-random", 9, 6);
  }

  private void assertMedians(String scenario, double degrees, double metres) {
    List<Results.Row> rows =
        Results.table(underway.run("sweep --seeds 1-20", scenario).succeeded().out());
    assertThat(rows).hasSize(20).allMatch(it -> it.text("completed").equals("true"));
    assertThat(Math.toDegrees(median(rows, "heading_error_mean"))).as(scenario).isLessThan(degrees);
    assertThat(median(rows, "final_distance")).as(scenario).isLessThan(metres);
  }

  private static double median(List<Results.Row> rows, String score) {
    double[] sorted = rows.stream().mapToDouble(it -> it.number(score)).sorted().toArray();
    return (sorted[9] + sorted[10]) / 2;
  }
}
