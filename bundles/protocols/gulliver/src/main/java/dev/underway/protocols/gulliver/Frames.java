package dev.underway.protocols.gulliver;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Crc;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The frames of the paper's tables 5.1 and 5.2. A body is what the length counts: the identifiers
 * and the payload. Nothing is escaped, so only the length and the CRC tell where a frame is.
 */
final class Frames {
  static final int LONGEST_BODY = 255;

  private static final byte FLAG = 0x7E;
  private static final int BEFORE = 2;
  private static final int AFTER = 3;

  /** A request has an identifier and a sub-identifier. */
  private static final int SHORTEST_REQUEST = 2;

  private Frames() {}

  /** Finds the bodies of requests. */
  static Codec<byte[]> requests() {
    return Codec.frames(BEFORE + LONGEST_BODY + AFTER, Frames::measure)
        .map(frame -> Arrays.copyOfRange(frame, BEFORE, frame.length - AFTER));
  }

  /** An empty body, for {@link #around}. */
  static ByteBuffer body(int identifier) {
    return ByteBuffer.allocate(LONGEST_BODY).put((byte) identifier);
  }

  /** The frame of what has been put into a body. */
  static byte[] around(ByteBuffer body) {
    int length = body.position();
    return ByteBuffer.allocate(BEFORE + length + AFTER)
        .put(FLAG)
        .put((byte) length)
        .put(body.slice(0, length))
        .putShort(Crc.xmodem(body.slice(0, length)))
        .put(FLAG)
        .array();
  }

  private static int measure(ByteBuffer bytes) {
    if (bytes.get(0) != FLAG) {
      return Framing.INVALID;
    } else if (bytes.limit() < BEFORE) {
      return Framing.INCOMPLETE;
    }
    int length = Byte.toUnsignedInt(bytes.get(1));
    int whole = BEFORE + length + AFTER;
    if (length < SHORTEST_REQUEST) {
      return Framing.INVALID;
    } else if (bytes.limit() < whole) {
      return Framing.INCOMPLETE;
    }
    boolean sound =
        bytes.get(whole - 1) == FLAG
            && bytes.getShort(BEFORE + length) == Crc.xmodem(bytes.slice(BEFORE, length));
    return sound ? whole : Framing.INVALID;
  }
}
