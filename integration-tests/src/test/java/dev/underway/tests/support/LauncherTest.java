package dev.underway.tests.support;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The base of tests that go through the launcher. */
public abstract class LauncherTest {
  @TempDir protected Path folder;
  protected Launcher underway;

  @BeforeEach
  final void makeLauncher() {
    underway = new Launcher(folder);
  }

  @AfterEach
  final void endProcesses() {
    underway.close();
  }
}
