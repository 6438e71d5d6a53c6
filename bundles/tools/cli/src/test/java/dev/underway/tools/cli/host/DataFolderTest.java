package dev.underway.tools.cli.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path root;

  @Test
  void aNewFolderIsItsOwnersAlone() throws IOException {
    try (DataFolder folder = DataFolder.open(root.resolve("a/b"))) {
      assertThat(permissions(folder.path())).isEqualTo("rwx------");
      assertThat(folder.path().resolve("underway.format")).hasContent("1");
    }
  }

  @Test
  void aFolderWithOtherUsesKeepsItsFilesAndPermissions() throws IOException {
    Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path notes = Files.writeString(root.resolve("notes"), "mine");
    DataFolder.open(root).close();
    DataFolder.open(root).close();
    assertThat(notes).hasContent("mine");
    assertThat(permissions(root)).isEqualTo("rwxr-xr-x");
    assertThat(permissions(root.resolve("live"))).isEqualTo("rwx------");
  }

  @Test
  void twoVehiclesNeverShareOne() throws IOException {
    try (DataFolder first = DataFolder.open(root)) {
      assertThatThrownBy(() -> DataFolder.open(first.path().resolve(".")))
          .isInstanceOf(FailedException.class)
          .hasMessageContaining("another vehicle");
    }
    DataFolder.open(root).close();
  }

  @Test
  void anotherFormatIsRefusedUntouched() throws IOException {
    Path format = Files.writeString(root.resolve("underway.format"), "2\n");
    assertThatThrownBy(() -> DataFolder.open(root))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("has format 2");
    assertThat(format).hasContent("2");
  }

  @Test
  void onlyANewFolderIsEverDiscarded() throws IOException {
    DataFolder.open(root.resolve("old")).close();
    for (String name : new String[] {"old", "new"}) {
      try (DataFolder folder = DataFolder.open(root.resolve(name))) {
        folder.discardIfNew();
      }
    }
    assertThat(root.toFile().list()).containsExactly("old");
  }

  @Test
  void aFileIsNoFolder() throws IOException {
    Path file = Files.createFile(root.resolve("file"));
    assertThatThrownBy(() -> DataFolder.open(file)).hasMessageContaining("a file is in the way");
  }

  @Test
  void temporaryFoldersGoEvenThoseOfKilledProcesses() throws IOException {
    DataFolder.open(root.resolve("underway-data-999999999-1")).close();
    try (DataFolder held = DataFolder.open(root.resolve("underway-data-999999999-2"))) {
      DataFolder.temporary(root).close();
      assertThat(root.toFile().list()).containsExactly(held.path().getFileName().toString());
    }
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
