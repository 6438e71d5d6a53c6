package dev.underway.drivers.pulson;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Crc;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;

/**
 * The radio's frames: A5 A5, a length and a message.
 *
 * @param withCrc whether a CRC follows, as it does on the serial port but not on USB
 */
record Wire(boolean withCrc) {
  private static final short SYNC = (short) 0xA5A5;
  private static final int HEADER = 4;
  private static final short REQUEST = 0x0003;
  private static final short CONFIRM = 0x0103;
  private static final short RANGE = 0x0201;
  private static final short REQUEST_SIZE = 12;
  private static final int CONFIRM_SIZE = 8;
  private static final int RANGE_SIZE = 52;

  byte[] request(int id, long responder, int antennaMode) {
    ByteBuffer frame = ByteBuffer.allocate(size(REQUEST_SIZE));
    frame.putShort(SYNC).putShort(REQUEST_SIZE).putShort(REQUEST).putShort((short) id);
    frame.putInt((int) responder).put((byte) antennaMode);
    if (withCrc) {
      frame.putShort(HEADER + REQUEST_SIZE, Crc.xmodem(frame.slice(HEADER, REQUEST_SIZE)));
    }
    return frame.array();
  }

  /** Messages of other types are passed over like rubbish. */
  Codec<Message> codec() {
    return Codec.frames(size(RANGE_SIZE), this::measure)
        .map(frame -> read(ByteBuffer.wrap(frame).position(HEADER).slice()));
  }

  private int measure(ByteBuffer bytes) {
    if (bytes.limit() < HEADER + Short.BYTES) {
      return bytes.get(0) == (byte) SYNC ? Framing.INCOMPLETE : Framing.INVALID;
    }
    int length = bytes.getShort(2);
    short type = bytes.getShort(HEADER);
    boolean known =
        (type == RANGE && length == RANGE_SIZE) || (type == CONFIRM && length == CONFIRM_SIZE);
    if (bytes.getShort(0) != SYNC || !known) {
      return Framing.INVALID;
    }
    if (bytes.limit() < size(length)) {
      return Framing.INCOMPLETE;
    }
    return !withCrc || bytes.getShort(HEADER + length) == Crc.xmodem(bytes.slice(HEADER, length))
        ? size(length)
        : Framing.INVALID;
  }

  private int size(int messageLength) {
    return HEADER + messageLength + (withCrc ? Short.BYTES : 0);
  }

  private static Message read(ByteBuffer message) {
    int id = Short.toUnsignedInt(message.getShort(2));
    if (message.getShort(0) == CONFIRM) {
      return new Message.Confirm(id, message.getInt(4));
    }
    return new Message.Range(
        id,
        Integer.toUnsignedLong(message.getInt(4)),
        Byte.toUnsignedInt(message.get(8)),
        message.getInt(12) / 1000.0,
        Short.toUnsignedInt(message.getShort(24)) / 1000.0,
        Integer.toUnsignedLong(message.getInt(48)) / 1000.0);
  }
}
