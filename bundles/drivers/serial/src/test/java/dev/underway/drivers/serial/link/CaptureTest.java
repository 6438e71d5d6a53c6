package dev.underway.drivers.serial.link;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureTest {
  @TempDir private Path folder;

  @Test
  void appendsAndKeepsOneFullFile() throws IOException {
    Path file = Files.writeString(folder.resolve("raw"), "ab");
    Capture capture = new Capture(file, 6);
    capture.add("cd".getBytes(US_ASCII));
    capture.close();
    assertThat(file).hasContent("abcd");

    capture = new Capture(file, 6);
    for (String piece : List.of("ef", "ghi", "jkl", "m")) {
      capture.add(piece.getBytes(US_ASCII));
    }
    capture.close();
    assertThat(folder.resolve("raw.old")).hasContent("ghijkl");
    assertThat(file).hasContent("m");
  }

  @Test
  void refusesAFileThatCannotBeWritten() {
    assertThatThrownBy(() -> Capture.to(folder.resolve("missing/raw").toString()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("missing/raw");
  }
}
