package dev.underway.drivers.serial;

import java.util.HexFormat;
import java.util.function.Consumer;

/**
 * See {@link Codec#sentences}. A sentence is given at its checksum, with no wait for a line end.
 */
final class SentenceCodec implements Codec<String> {
  private final int longest;
  private final boolean needChecksum;
  private final StringBuilder text = new StringBuilder();
  private boolean inside;
  private int star;

  SentenceCodec(int longest, boolean needChecksum) {
    this.longest = longest;
    this.needChecksum = needChecksum;
  }

  @Override
  public void decode(byte[] bytes, Consumer<String> out) {
    for (byte next : bytes) {
      if (next == '$') {
        text.setLength(0);
        inside = true;
        star = -1;
      } else if (inside) {
        take((char) Byte.toUnsignedInt(next), out);
      }
    }
  }

  private void take(char next, Consumer<String> out) {
    if (next < ' ' || next > '~' || text.length() >= longest) {
      inside = false;
      if (!needChecksum && star < 0 && (next == '\r' || next == '\n')) {
        out.accept(text.toString());
      }
      return;
    }
    if (next == '*' && star < 0) {
      star = text.length();
    }
    text.append(next);
    if (star >= 0 && text.length() == star + 3) {
      inside = false;
      String body = text.substring(0, star);
      byte sum = (byte) body.chars().reduce(0, (a, b) -> a ^ b);
      if (HexFormat.of().toHexDigits(sum).equalsIgnoreCase(text.substring(star + 1))) {
        out.accept(body);
      }
    }
  }
}
