package dev.underway.tests.hardware;

import static org.assertj.core.api.Assertions.assertThat;

import dev.underway.tests.plugins.Saboteurs;
import dev.underway.tests.support.Field;
import dev.underway.tests.support.Jars;
import dev.underway.tests.support.Launcher;
import dev.underway.tests.support.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeployedReplayIT {
  @Test
  void aDriveOnPortsWithADeploymentAChangeAndAHangReplaysToTheSameCommands(@TempDir Path folder)
      throws IOException {
    Path jar = Jars.of(Saboteurs.BadController.class, "1", folder);
    try (Rig rig = new Rig(folder, Rig.AALBORG, Field.points(0, 0, 500, 0), 1)) {
      Launcher underway = rig.underway;
      Launcher.Started vehicle = rig.run();
      rig.awaitCruising();
      underway.run("deploy", jar).succeeded();
      underway
          .shell(
              "set bad-controller.after=1000 bad-controller.fault=hang; use controller bad-controller")
          .succeeded();
      assertThat(underway.shell("set bad-controller.after=0").err())
          .contains("hung", "rolled back");
      assertThat(vehicle.terminate().err()).contains("bad-controller hung");
      rig.end();

      Path run = folder.resolve("home/vehicles/field-hardware/recordings/run-000001");
      Results replay = underway.drive("replay", run).completed();
      List<Results.Row> driven =
          Results.table(underway.run("export", run).out().replaceAll("\".*\"", ""));

      assertThat(replay.result().out()).contains("are identical");
      assertThat(driven)
          .anyMatch(it -> it.text("controller").equals("bad-controller@1.0.0.d000001"));
      assertThat(replay.trace().stream().map(Results.Row::command))
          .containsExactlyElementsOf(driven.stream().map(Results.Row::command).toList());
    }
  }
}
