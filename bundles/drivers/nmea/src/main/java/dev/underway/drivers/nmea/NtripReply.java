package dev.underway.drivers.nmea;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;

/** A caster's answer, in version 1 or 2, whichever it speaks. */
final class NtripReply {
  private static final int LONGEST_LINE = 4096;
  private static final int MOST_HEADERS = 100;

  /** Small, so that the receiver's port is never handed much at once. */
  private static final int PIECE_BYTES = 1024;

  /** The caster answered, and asking again at once would not help. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
      super(reason);
    }
  }

  private final InputStream in;
  private final boolean chunked;
  private int leftInChunk;

  private NtripReply(InputStream in, boolean chunked) {
    this.in = in;
    this.chunked = chunked;
  }

  /** Reads up to the corrections. The caster's own words are never repeated to the user. */
  static NtripReply read(InputStream in) throws IOException {
    String status = line(in);
    if (status.startsWith("icy 200")) {
      // Data may follow at once. A receiver skips any header lines, as it does all that is not
      // RTCM.
      return new NtripReply(in, false);
    }
    if (!status.matches("http/1\\.[01] 200.*")) {
      throw new Refusal(explain(status));
    }
    boolean chunked = false;
    for (int count = 0; count < MOST_HEADERS; count++) {
      String header = line(in).replace(" ", "");
      if (header.isEmpty()) {
        return new NtripReply(in, chunked);
      }
      if (header.matches("content-type:(gnss/sourcetable|text/html).*")) {
        throw new Refusal("it has no such mount point");
      }
      chunked |= header.equals("transfer-encoding:chunked");
    }
    throw new Refusal("it is not an NTRIP caster");
  }

  /** Waits for the next corrections. */
  byte[] next() throws IOException {
    if (chunked && leftInChunk == 0) {
      leftInChunk = chunkSize();
    }
    byte[] buffer = new byte[chunked ? Math.min(leftInChunk, PIECE_BYTES) : PIECE_BYTES];
    int count = in.read(buffer);
    if (count <= 0) {
      throw ended();
    }
    leftInChunk -= chunked ? count : 0;
    return Arrays.copyOf(buffer, count);
  }

  private int chunkSize() throws IOException {
    String first = line(in);
    String size = (first.isEmpty() ? line(in) : first).replaceFirst(" *;.*", "");
    if (!size.matches("0*\\p{XDigit}{1,7}")) {
      throw new IOException("its stream is garbled");
    }
    return Integer.parseInt(size, 16);
  }

  private static String explain(String status) {
    if (status.matches("\\S+ 40[13].*|error - bad password.*")) {
      return "it refuses the user or the password";
    } else if (status.matches("sourcetable.*|\\S+ 404.*")) {
      return "it has no such mount point";
    }
    return status.matches("http/1\\.[01] \\d{3}.*")
        ? "it answers with status " + status.substring(9, 12)
        : "it is not an NTRIP caster";
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        throw ended();
      } else if (line.length() >= LONGEST_LINE) {
        throw new Refusal("it is not an NTRIP caster");
      }
      line.append((char) next);
    }
    return line.toString().strip().toLowerCase(Locale.ROOT);
  }

  private static IOException ended() {
    return new EOFException("it ended the stream");
  }
}
