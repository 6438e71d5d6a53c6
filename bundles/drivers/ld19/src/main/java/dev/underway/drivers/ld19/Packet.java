package dev.underway.drivers.ld19;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Twelve beams, in the scanner's own terms: degrees clockwise from its front.
 *
 * @param speed of the rotor, in degrees per s
 * @param start the first beam's angle
 * @param span from the first beam to the last
 * @param millis the scanner's clock, which starts again at {@link #CLOCK_MILLIS}
 */
record Packet(int speed, double start, double span, int millis, List<Beam> beams) {
  static final int BEAMS = 12;
  static final int CLOCK_MILLIS = 30_000;

  private static final int LENGTH = 47;
  private static final byte HEADER = 0x54;

  /** Type 1 in the upper three bits, and the number of beams in the lower five. */
  private static final byte FORMAT = 0x2C;

  private static final int POLYNOMIAL = 0x4D;

  /** Angles come in hundredths of a degree. */
  private static final int TURN = 36_000;

  /** Twice what its top speed gives. Eight bits of checksum let some damage through. */
  private static final double WIDEST = 25;

  /**
   * One measurement.
   *
   * @param range in m; zero if there was no echo
   * @param intensity from 0 to 255
   */
  record Beam(double range, int intensity) {}

  static Codec<Packet> codec() {
    return Codec.frames(LENGTH, Packet::measure).flatMap(Packet::read);
  }

  /** CRC-8 from 0, high bit first, of the first so many bytes. */
  static byte crc(ByteBuffer bytes, int count) {
    int crc = 0;
    for (int i = 0; i < count; i++) {
      crc ^= bytes.get(i);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        crc = (crc & 0x80) == 0 ? crc << 1 : (crc << 1) ^ POLYNOMIAL;
      }
    }
    return (byte) crc;
  }

  /** From one beam to the next. */
  double step() {
    return span / (BEAMS - 1);
  }

  /** How far the rotor has turned from an earlier packet's first beam to this one's. */
  double turnedSince(Packet earlier) {
    return (start - earlier.start + 360) % 360;
  }

  private static int measure(ByteBuffer bytes) {
    if (bytes.get(0) != HEADER || (bytes.limit() > 1 && bytes.get(1) != FORMAT)) {
      return Framing.INVALID;
    }
    if (bytes.limit() < LENGTH) {
      return Framing.INCOMPLETE;
    }
    return crc(bytes, LENGTH - 1) == bytes.get(LENGTH - 1) ? LENGTH : Framing.INVALID;
  }

  private static List<Packet> read(byte[] frame) {
    ByteBuffer bytes = ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN).position(2);
    int speed = bytes.getChar();
    int start = bytes.getChar();
    List<Beam> beams = new ArrayList<>();
    for (int i = 0; i < BEAMS; i++) {
      beams.add(new Beam(bytes.getChar() / 1000.0, Byte.toUnsignedInt(bytes.get())));
    }
    double span = Math.floorMod(bytes.getChar() - start, TURN) / 100.0;
    return start > TURN || span > WIDEST
        ? List.of()
        : List.of(new Packet(speed, start % TURN / 100.0, span, bytes.getChar(), beams));
  }
}
