package dev.underway.tools.ports;

import dev.underway.api.RefusedException;
import dev.underway.drivers.serial.Codec;
import dev.underway.tools.cli.jobs.Outcome;
import dev.underway.tools.cli.jobs.Terminal;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Streams one file through a codec to CSV, so that a capture may be of any size, or a pipe. */
final class Decoding {
  private static final int PIECE_BYTES = 1 << 16;
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  /** Text from a device that a spreadsheet would run. A number is safe. */
  private static final Pattern FORMULA = Pattern.compile("[=@\t]|[-+](?![\\d.]+([eE][-+]?\\d+)?$)");

  private final Terminal terminal;
  private final StringBuilder pending = new StringBuilder();
  private long lines;

  Decoding(Terminal terminal) {
    this.terminal = terminal;
  }

  Outcome run(List<String> columns, Codec<List<String>> codec, Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      add(columns);
      byte[] piece = new byte[PIECE_BYTES];
      for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
        codec.decode(Arrays.copyOf(piece, count), this::add);
        if (!flush()) {
          return Outcome.FAILED;
        }
      }
    } catch (IOException e) {
      throw new RefusedException("cannot read " + e.getMessage(), e);
    }
    codec.finish(this::add);
    if (lines == 1) {
      terminal.err().println("warning: " + file + " gives no rows");
    }
    return flush() ? Outcome.DONE : Outcome.FAILED;
  }

  private void add(List<String> row) {
    pending.append(row.stream().map(Decoding::cell).collect(Collectors.joining(",", "", "\n")));
    lines++;
  }

  private boolean flush() {
    terminal.out().append(pending);
    pending.setLength(0);
    boolean failed = terminal.out().checkError();
    if (failed) {
      terminal.err().println("underway: the output was closed or full before the file's end");
    }
    return !failed;
  }

  private static String cell(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
