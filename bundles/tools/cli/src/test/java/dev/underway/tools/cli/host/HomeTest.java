package dev.underway.tools.cli.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.tools.cli.link.Sockets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
  @TempDir Path root;

  @Test
  void eachScenarioHasAFolderInsideTheHome() {
    Home home = new Home(root);
    assertThat(home.folderFor("field")).isEqualTo(root.resolve("vehicles/field"));
    assertThat(home.folderFor("a/farm.yaml"))
        .isEqualTo(home.folderFor("./a/../a/farm.yaml"))
        .isNotEqualTo(home.folderFor("b/farm.yaml"));
    assertThat(home.folderFor("../..").normalize().getParent()).isEqualTo(root.resolve("vehicles"));
  }

  @Test
  void findsTheOneVehicleThatAnswersHoweverLongItsPath() throws IOException {
    Home home = new Home(root);
    try (DataFolder folder = DataFolder.open(root.resolve("long name ".repeat(20)))) {
      home.announce(folder);
      assertThatThrownBy(home::findVehicle).hasMessage("no vehicle is running");
      try (var socket = Sockets.listen(folder.path())) {
        assertThat(home.findVehicle()).isEqualTo(folder.path());
      }
      assertThatThrownBy(home::findVehicle).hasMessage("no vehicle is running");
    }
    assertThat(root.resolve("running")).isEmptyDirectory();
  }

  @Test
  void namesTheChoicesIfSeveralRun() throws IOException {
    Home home = new Home(root);
    try (DataFolder one = DataFolder.open(root.resolve("one"));
        DataFolder two = DataFolder.open(root.resolve("two"));
        var first = Sockets.listen(one.path());
        var second = Sockets.listen(two.path())) {
      home.announce(one);
      Files.createSymbolicLink(root.resolve("running/999999999"), two.path());
      assertThatThrownBy(home::findVehicle)
          .hasMessageContainingAll("--data " + one.path(), "--data " + two.path());
    }
  }
}
