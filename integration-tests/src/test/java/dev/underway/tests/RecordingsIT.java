package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Project;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Replays one simulated drive, with a swap and a plugin from outside that fails on the way. */
class RecordingsIT extends LauncherTest {
  @TempDir static Path shared;
  private static Launcher author;
  private static Path jar;
  private static Results drive;
  private static Path recording;

  @BeforeAll
  static void record() {
    author = new Launcher(shared);
    jar = Jars.of(Saboteurs.BadController.class, "1", shared);
    drive =
        author.drive(
            "run field --fast --seed 3 --duration 15 --set bad-controller.after=8 --plugin",
            jar,
            "--swap 4:controller=bad-controller");
    drive.result().succeeded();
    recording = drive.folder().resolve("run.mcap");
  }

  @AfterAll
  static void endAuthor() {
    author.close();
  }

  @Test
  void replaysToTheSameBitsIntoItsOwnFolder() throws IOException {
    Path own = Files.createDirectory(folder.resolve("own"));
    Path copy = Files.copy(recording, own.resolve("run.mcap"));

    Results replay = new Results(author.run("replay", copy, "--out", own).succeeded(), own);

    assertThat(replay.result().out()).contains("All 301 cycles are identical");
    assertThat(own.resolve("trace.csv"))
        .hasSameBinaryContentAs(drive.folder().resolve("trace.csv"));
    assertThat(replay.summary().get("swaps")).hasSize(2).isEqualTo(drive.summary().get("swaps"));
    assertThat(copy).hasSameBinaryContentAs(recording);
    assertThat(own.resolve("replay.mcap")).isNotEmptyFile();
  }

  @Test
  void aStrangersJarRunsOnlyIfTheUserPassesIt() {
    Launcher.Result refused = underway.run("replay", recording);

    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("is not trusted", "--plugin");
    assertThat(refused.out()).contains("first cycle 80 (4.0 s)", "was not run");
    assertThat(underway.run("replay", recording, "--plugin", jar).succeeded().out())
        .contains("are identical");
  }

  @Test
  void anotherEstimatorIsScoredOnTheSameDrive() {
    Results other = author.drive("replay", recording, "--use estimator=dead-reckoning").completed();
    double recorded = drive.summary().get("position_rmse").asDouble();

    assertThat(other.summary().at("/replay/recorded_position_rmse").asDouble()).isEqualTo(recorded);
    assertThat(other.summary().get("position_rmse").asDouble()).isGreaterThan(3 * recorded);
    assertThat(other.trace().get(300).truth()).isEqualTo(drive.trace().get(300).truth());
  }

  @Test
  void anotherControllerIsOpenLoopAndGetsNoDrivingScore() {
    Results other = author.drive("replay", recording, "--use controller=pure-pursuit").completed();

    assertThat(other.result().out()).contains("open loop");
    assertThat(other.summary().get("cross_track_max").isNull()).isTrue();
    assertThat(other.summary().at("/replay/position_difference_rms").asDouble()).isZero();
    assertThat(other.summary().at("/replay/turn_rate_difference_rms").asDouble()).isPositive();
  }

  @Test
  void oneThatWasCutOffReplaysAndExportsAsFarAsItGoes() throws IOException {
    byte[] whole = Files.readAllBytes(recording);
    Path cut = Files.write(folder.resolve("cut.mcap"), Arrays.copyOf(whole, whole.length / 2));

    Launcher.Result replay = author.run("replay", cut).succeeded();
    List<Results.Row> rows = Results.table(underway.run("export", cut).succeeded().out());

    assertThat(replay.err()).contains("cut off");
    assertThat(replay.out()).contains("All " + rows.size() + " cycles are identical");
    assertThat(rows.get(100).estimate()).isEqualTo(drive.trace().get(100).estimate());
  }

  @Test
  void mcapsOwnLibraryReadsItByItsIndexWithChecksums() throws Exception {
    Path module = Project.ROOT.resolve("integration-tests");
    assumeTrue(Files.exists(module.resolve("node_modules/@mcap/core")), "needs npm's @mcap/core");
    String script = module.resolve("src/test/node/read-mcap.mjs").toString();
    Process node =
        new ProcessBuilder(Project.program("node"), script, recording.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    JsonNode found = new ObjectMapper().readTree(node.getInputStream());

    assertThat(node.waitFor()).isZero();
    assertThat(found.get("whole").asBoolean() && found.get("checksummed").asBoolean()).isTrue();
    assertThat(found.get("topics")).allMatch(it -> it.get("read").equals(it.get("stated")));
    assertThat(found.at("/topics/~1cycle/read").asInt()).isEqualTo(301);
    assertThat(found.get("sought")).hasToString("[40,41,42]");
    assertThat(found.get("attachments").toString()).contains("BadController-1.0.0.jar");
    assertThat(found.get("metadata")).hasToString("[\"underway\",\"jar\",\"ending\"]");
  }
}
