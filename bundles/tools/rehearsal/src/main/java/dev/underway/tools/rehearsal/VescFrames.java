package dev.underway.tools.rehearsal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A VESC's short frames: {@code 02 length payload crc16 03}. No request needs a long one. */
final class VescFrames {
  private static final byte START = 2;
  private static final byte END = 3;
  private static final int OVERHEAD = 5;

  private byte[] pending = new byte[0];

  static byte[] around(byte[] payload) {
    return ByteBuffer.allocate(payload.length + OVERHEAD)
        .put(START)
        .put((byte) payload.length)
        .put(payload)
        .putShort(crc(payload))
        .put(END)
        .array();
  }

  /** The payloads that these bytes complete. What is no frame is skipped. */
  List<ByteBuffer> payloads(byte[] received) {
    byte[] bytes =
        ByteBuffer.allocate(pending.length + received.length).put(pending).put(received).array();
    List<ByteBuffer> payloads = new ArrayList<>();
    int at = 0;
    while (at + 1 < bytes.length) {
      int length = bytes[at] == START ? Byte.toUnsignedInt(bytes[at + 1]) : 0;
      int end = at + length + OVERHEAD;
      if (length > 0 && end > bytes.length) {
        break;
      }
      byte[] payload = Arrays.copyOfRange(bytes, at + 2, at + 2 + length);
      if (length > 0 && Arrays.equals(around(payload), Arrays.copyOfRange(bytes, at, end))) {
        payloads.add(ByteBuffer.wrap(payload));
        at = end;
      } else {
        at++;
      }
    }
    pending = Arrays.copyOfRange(bytes, at, bytes.length);
    return payloads;
  }

  /** XMODEM's. */
  private static short crc(byte[] payload) {
    int crc = 0;
    for (byte next : payload) {
      crc ^= next << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
      }
    }
    return (short) crc;
  }
}
