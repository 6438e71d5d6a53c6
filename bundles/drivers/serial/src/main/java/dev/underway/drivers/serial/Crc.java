package dev.underway.drivers.serial;

import java.nio.ByteBuffer;

/** The checksums of binary frames. */
public final class Crc {
  private Crc() {}

  /** CRC-16/XMODEM (0x1021, from 0) of a buffer's remaining bytes, which it consumes. */
  public static short xmodem(ByteBuffer bytes) {
    int crc = 0;
    while (bytes.hasRemaining()) {
      crc ^= bytes.get() << 8;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x1021;
      }
    }
    return (short) crc;
  }
}
