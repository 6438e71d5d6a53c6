package dev.underway.protocols.gulliver;

import dev.underway.api.RefusedException;
import java.nio.ByteBuffer;

/** Reads a request's values, high byte first, and refuses those that make no sense. */
final class Payload {
  private final ByteBuffer bytes;

  Payload(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  int u8(String what, int least, int most) {
    return within(what, Byte.toUnsignedInt(holding(what, Byte.BYTES).get()), least, most);
  }

  int u16(String what, int least, int most) {
    return within(what, Short.toUnsignedInt(holding(what, Short.BYTES).getShort()), least, most);
  }

  boolean flag(String what) {
    return u8(what, 0, 1) == 1;
  }

  double f64(String what, double least, double most) {
    double value = holding(what, Double.BYTES).getDouble();
    if (!(value >= least && value <= most)) {
      throw outside(what, value, least, most);
    }
    return value;
  }

  boolean hasMore() {
    return bytes.hasRemaining();
  }

  /** To be called before a request is acted on. */
  void end() {
    if (hasMore()) {
      throw new RefusedException("the payload is " + bytes.remaining() + " bytes too long");
    }
  }

  private ByteBuffer holding(String what, int size) {
    if (bytes.remaining() < size) {
      throw new RefusedException("the payload ends before " + what);
    }
    return bytes;
  }

  private static int within(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw outside(what, value, least, most);
    }
    return value;
  }

  private static RefusedException outside(String what, Number value, Number least, Number most) {
    return new RefusedException(
        "%s must be from %s to %s, not %s".formatted(what, least, most, value));
  }
}
