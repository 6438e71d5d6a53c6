package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.LauncherTest;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RealTimeReplayIT extends LauncherTest {
  @Test
  void aRunThatWasChangedOnTheMoveAndKilledReplaysFromItsDataFolder() throws IOException {
    Path jar = Jars.of(Saboteurs.BadController.class, "1", folder);
    Launcher.Started vehicle = underway.start("run field --loop --out live");
    underway.awaitStatus(status -> true);
    underway.shell("start " + jar.toUri()).succeeded();
    Files.delete(jar);
    underway
        .shell(
            "set bad-controller.after 1000; set bad-controller.fault hang; use controller bad-controller")
        .succeeded();
    assertThat(underway.shell("set bad-controller.after 0").err()).contains("hung", "rolled back");
    long cycles = underway.awaitStatus(status -> true).get("cycles").asLong();
    underway.awaitStatus(it -> it.get("cycles").asLong() > cycles + 20);
    vehicle.process().destroyForcibly();
    assertThat(vehicle.finish().err()).contains("bad-controller hung");

    Path run = folder.resolve("home/vehicles/field/recordings/run-000001");
    assertThat(underway.run("recordings --pin", run).succeeded().out())
        .contains("pinned", "cut off");
    Results replay = underway.drive("replay", run).completed();

    List<Results.Row> live = new Results(vehicle.finish(), folder.resolve("live")).trace();
    assertThat(replay.result().out()).contains("are identical");
    assertThat(replay.result().err()).contains("bad-controller hung");
    assertThat(replay.trace()).hasSizeGreaterThanOrEqualTo(live.size() - 20);
    assertThat(replay.trace().subList(0, live.size() - 20))
        .isEqualTo(live.subList(0, live.size() - 20));
  }
}
