package dev.underway.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * How a file's bytes stand for text.
 *
 * @param start the length of its byte-order mark
 */
record Encoding(Charset charset, int start) {
  private static final int SAMPLE = 4096;

  static Encoding of(byte[] bytes) {
    String mark = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    if (mark.startsWith("efbbbf")) {
      return new Encoding(StandardCharsets.UTF_8, 3);
    } else if (mark.startsWith("fffe0000")) {
      return new Encoding(Charset.forName("UTF-32LE"), 4);
    } else if (mark.startsWith("0000feff")) {
      return new Encoding(Charset.forName("UTF-32BE"), 4);
    } else if (mark.startsWith("fffe")) {
      return new Encoding(StandardCharsets.UTF_16LE, 2);
    } else if (mark.startsWith("feff")) {
      return new Encoding(StandardCharsets.UTF_16BE, 2);
    } else if (isMostlyZero(bytes, 1)) {
      return new Encoding(StandardCharsets.UTF_16LE, 0);
    } else if (isMostlyZero(bytes, 0)) {
      return new Encoding(StandardCharsets.UTF_16BE, 0);
    }
    return new Encoding(
        isUtf8(bytes) ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"), 0);
  }

  /** In UTF-16, every other byte of digits and Latin letters is zero. */
  private static boolean isMostlyZero(byte[] bytes, int first) {
    int length = Math.min(bytes.length, SAMPLE);
    int zeros = 0;
    for (int i = first; i < length; i += 2) {
      zeros += bytes[i] == 0 ? 1 : 0;
    }
    return zeros > length / 4;
  }

  private static boolean isUtf8(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(SAMPLE);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
