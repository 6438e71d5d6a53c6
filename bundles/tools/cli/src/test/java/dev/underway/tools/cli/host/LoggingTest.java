package dev.underway.tools.cli.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class LoggingTest {
  @Test
  void theTerminalGetsWarningsAndTheFileGetsEverything(@TempDir Path root) throws IOException {
    Path file = Files.createDirectory(root.resolve("100% (odd) name")).resolve("underway.log");
    StringWriter terminal = new StringWriter();
    try (Logging logging = new Logging(file, new PrintWriter(terminal))) {
      LoggerFactory.getLogger("test").info("all is well");
      LoggerFactory.getLogger("test").warn("a wheel is off", new IllegalStateException("bolt"));
    }
    assertThat(terminal.toString()).isEqualToIgnoringNewLines("warning: a wheel is off");
    assertThat(file).content().contains("all is well", "IllegalStateException: bolt");
  }

  @Test
  void aFullFileMakesWayForANewOne(@TempDir Path root) throws IOException {
    Path file = Files.write(root.resolve("underway.log"), new byte[6 << 20]);
    try (Logging logging = new Logging(file, new PrintWriter(new StringWriter()))) {
      LoggerFactory.getLogger("test").info("a fresh start");
    }
    assertThat(file).content().hasLineCount(1).contains("a fresh start");
    assertThat(root.resolve("underway.log.1")).hasSize(6 << 20);
  }
}
