package dev.underway.tools.runner;

import dev.underway.api.RefusedException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** The folder of {@code --out}. The trace goes to disk as it comes, so a run may be any length. */
final class Results {
  private static final String SUMMARY = "summary.json";

  private final Path folder;
  private final boolean live;
  private final Writer trace;
  private Optional<String> failure = Optional.empty();

  @FunctionalInterface
  private interface Writing {
    void run() throws IOException;
  }

  /**
   * Makes the folder and starts the trace.
   *
   * @param live whether each row should reach the file at once
   * @throws RefusedException if the folder cannot be written to
   */
  Results(Path folder, boolean live) {
    this.folder = folder;
    this.live = live;
    try {
      clear(folder);
      trace = Files.newBufferedWriter(folder.resolve("trace.csv"));
      trace.write(TraceCsv.HEADER);
      trace.flush();
    } catch (IOException e) {
      throw new RefusedException(unwritable(folder, e), e);
    }
  }

  /**
   * Makes a folder, and removes an earlier run's summary, which must not be taken for this one's.
   *
   * @throws RefusedException if that cannot be done
   */
  static void clear(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.deleteIfExists(folder.resolve(SUMMARY));
    } catch (IOException e) {
      throw new RefusedException(unwritable(folder, e), e);
    }
  }

  /** Writes a summary. It answers with what went wrong. */
  static Optional<String> summarise(Path folder, Summary summary) {
    try {
      Files.writeString(folder.resolve(SUMMARY), SummaryJson.of(summary));
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(unwritable(folder, e));
    }
  }

  /** A full disk does not stop the vehicle. It ends the trace, and is reported at the end. */
  void add(Frame frame) {
    if (failure.isEmpty()) {
      attempt(() -> trace.write(TraceCsv.row(frame)));
      if (live) {
        attempt(trace::flush);
      }
    }
  }

  /** Closes the trace and writes the summary. It answers with what could not be written. */
  Optional<String> finish(Summary summary) {
    attempt(trace::close);
    Optional<String> unwritten = summarise(folder, summary);
    return failure.or(() -> unwritten);
  }

  private void attempt(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      failure = failure.or(() -> Optional.of(unwritable(folder, e)));
    }
  }

  private static String unwritable(Path folder, IOException e) {
    String cause = e.getMessage();
    if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof NoSuchFileException) {
      cause += " cannot be made";
    } else if (e instanceof FileAlreadyExistsException) {
      cause += " is a file, not a folder";
    }
    return "cannot write results to " + folder + ": " + cause;
  }
}
