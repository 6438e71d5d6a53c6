package dev.underway.tools.cli.scaffold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FreshFolderTest {
  private static final byte[] TEXT = {'n', 'e', 'w'};

  @TempDir Path folder;

  @Test
  void fillsAnEmptyFolder() throws IOException {
    FreshFolder.write(folder, Map.of("src/main/a", TEXT));

    assertThat(folder.resolve("src/main/a")).hasContent("new");
  }

  @Test
  void overwritesNothing() throws IOException {
    Path mine = Files.writeString(folder.resolve(".hidden"), "mine");

    for (Path root : new Path[] {folder, mine}) {
      assertThatThrownBy(() -> FreshFolder.write(root, Map.of(".hidden", TEXT)))
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("new or empty");
    }
    assertThat(mine).hasContent("mine");
  }

  @Test
  void takesAFailedAttemptAway() {
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", TEXT, "a/b", TEXT));

    assertThatThrownBy(() -> FreshFolder.write(folder.resolve("x/y"), clashing))
        .isInstanceOf(IOException.class);
    assertThat(folder).isEmptyDirectory();
  }
}
