package dev.underway.drivers.microcontroller;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Crc;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;

/**
 * A message in the envelope that every version of the protocol keeps: A7, version, type, channel,
 * length, payload, CRC.
 */
record Frame(int version, int type, int channel, ByteBuffer payload) {
  static final int VERSION = 1;
  static final int PWM = 0x01;
  static final int SPEED = 0x02;

  private static final byte START = (byte) 0xA7;
  private static final int HEADER = 5;
  private static final int LONGEST_PAYLOAD = 32;

  /** A command for a motor, which the board obeys for {@code timeout} s. */
  static Frame drive(int type, int channel, double value, double timeout) {
    long thousandths =
        Math.max(-Short.MAX_VALUE, Math.min(Math.round(value * 1000), Short.MAX_VALUE));
    ByteBuffer payload = ByteBuffer.allocate(4).putShort((short) thousandths);
    return new Frame(
        VERSION, type, channel, payload.putShort((short) Math.round(timeout * 1000)).flip());
  }

  static Codec<Frame> codec() {
    return Codec.frames(HEADER + LONGEST_PAYLOAD + Short.BYTES, Frame::measure).map(Frame::read);
  }

  byte[] toBytes() {
    ByteBuffer frame = ByteBuffer.allocate(HEADER + payload.limit() + Short.BYTES);
    frame.put(START).put((byte) version).put((byte) type).put((byte) channel);
    frame.put((byte) payload.limit()).put(payload.duplicate());
    return frame.putShort(crc(frame, frame.position())).array();
  }

  private static Frame read(byte[] frame) {
    return new Frame(
        Byte.toUnsignedInt(frame[1]),
        Byte.toUnsignedInt(frame[2]),
        Byte.toUnsignedInt(frame[3]),
        ByteBuffer.wrap(frame).slice(HEADER, frame[HEADER - 1]).asReadOnlyBuffer());
  }

  private static int measure(ByteBuffer bytes) {
    if (bytes.get(0) != START) {
      return Framing.INVALID;
    }
    if (bytes.limit() < HEADER) {
      return Framing.INCOMPLETE;
    }
    int end = HEADER + Byte.toUnsignedInt(bytes.get(HEADER - 1));
    if (end > HEADER + LONGEST_PAYLOAD) {
      return Framing.INVALID;
    }
    if (bytes.limit() < end + Short.BYTES) {
      return Framing.INCOMPLETE;
    }
    return bytes.getShort(end) == crc(bytes, end) ? end + Short.BYTES : Framing.INVALID;
  }

  /** CRC-16/XMODEM of what lies between the start byte and {@code end}. */
  private static short crc(ByteBuffer frame, int end) {
    return Crc.xmodem(frame.slice(1, end - 1));
  }
}
