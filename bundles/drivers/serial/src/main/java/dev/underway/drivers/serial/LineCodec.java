package dev.underway.drivers.serial;

import java.util.function.Consumer;

/** See {@link Codec#lines}. */
final class LineCodec implements Codec<String> {
  private final int longest;
  private final StringBuilder line = new StringBuilder();

  LineCodec(int longest) {
    this.longest = longest;
  }

  @Override
  public void decode(byte[] bytes, Consumer<String> out) {
    for (byte next : bytes) {
      if (next == '\r' || next == '\n') {
        finish(out);
      } else if (line.length() <= longest) {
        line.append((char) Byte.toUnsignedInt(next));
      }
    }
  }

  @Override
  public void finish(Consumer<String> out) {
    String text = line.toString();
    line.setLength(0);
    if (!text.isEmpty() && text.length() <= longest) {
      out.accept(text);
    }
  }
}
