package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import dev.underway.recorder.Recording;
import dev.underway.tools.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The page in the folder of {@code --out}, which is made from the recording there. Each step
 * answers with what went wrong.
 */
final class Reporting {
  private Reporting() {}

  /** Removes the page and the verdict of an earlier run, which must not pass for this one's. */
  static Optional<String> clear(Path recording) {
    try {
      Files.deleteIfExists(recording.resolveSibling(Report.FILE));
      if (recording.endsWith(Recording.FILE)) {
        Files.deleteIfExists(recording.resolveSibling(Comparing.FILE));
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("cannot remove the earlier result " + e.getMessage());
    }
  }

  /** Comes last, since it shows what the other results say. */
  static Optional<String> write(Path recording) {
    try {
      new Report(Recording.open(recording), Optional.empty())
          .write(recording.resolveSibling(Report.FILE));
      return Optional.empty();
    } catch (IOException | RefusedException e) {
      return Optional.of("cannot write " + Report.FILE + ": " + e.getMessage());
    }
  }
}
