package dev.underway.drivers.vesc;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Crc;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;

/** The envelope: a start byte, a length of one or two bytes, the payload, its CRC and an end. */
final class Frames {
  private static final byte SHORT = 2;
  private static final byte LONG = 3;
  private static final byte END = 3;
  private static final int TRAILER = 3;
  private static final int LONGEST_PAYLOAD = 512;

  private Frames() {}

  /** A frame around a payload of up to 255 bytes. */
  static byte[] around(byte[] payload) {
    ByteBuffer frame = ByteBuffer.allocate(2 + payload.length + TRAILER);
    frame.put(SHORT).put((byte) payload.length).put(payload);
    return frame.putShort(Crc.xmodem(ByteBuffer.wrap(payload))).put(END).array();
  }

  /** Finds the payloads of replies. */
  static Codec<ByteBuffer> payloads() {
    return Codec.frames(3 + LONGEST_PAYLOAD + TRAILER, Frames::measure).map(Frames::payload);
  }

  private static ByteBuffer payload(byte[] frame) {
    int header = frame[0];
    return ByteBuffer.wrap(frame).slice(header, frame.length - header - TRAILER);
  }

  private static int measure(ByteBuffer bytes) {
    // The start byte is also the size of the header.
    int header = bytes.get(0);
    if (header != SHORT && header != LONG) {
      return Framing.INVALID;
    }
    if (bytes.limit() <= header) {
      return Framing.INCOMPLETE;
    }
    int length = header == SHORT ? Byte.toUnsignedInt(bytes.get(1)) : bytes.getShort(1);
    // Replies queue up behind a false start, so give up at once on what was not asked for.
    boolean possible = length >= (header == SHORT ? 1 : 256) && length <= LONGEST_PAYLOAD;
    if (!possible || !Requests.isAnswered(bytes.get(header))) {
      return Framing.INVALID;
    }
    int size = header + length + TRAILER;
    if (bytes.limit() < size) {
      return Framing.INCOMPLETE;
    }
    boolean intact = bytes.getShort(header + length) == Crc.xmodem(bytes.slice(header, length));
    return intact && bytes.get(size - 1) == END ? size : Framing.INVALID;
  }
}
