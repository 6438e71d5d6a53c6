package dev.underway.tools.rehearsal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Locale;

/** Frames text as NMEA 0183 does. */
final class Sentence {
  private Sentence() {}

  @SuppressWarnings("AnnotateFormatMethod")
  static byte[] of(String pattern, Object... values) {
    String body = String.format(Locale.ROOT, pattern, values);
    int checksum = body.chars().reduce(0, (sum, letter) -> sum ^ letter);
    return "$%s*%02X\r\n".formatted(body, checksum).getBytes(US_ASCII);
  }
}
