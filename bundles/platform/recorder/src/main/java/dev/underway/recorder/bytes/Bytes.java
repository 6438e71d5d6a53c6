package dev.underway.recorder.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/** A buffer that grows as it is written. Numbers are little-endian. */
public final class Bytes {
  private byte[] array = new byte[256];
  private ByteBuffer buffer = wrap(array);

  /** An array, for reading numbers from. */
  public static ByteBuffer wrap(byte[] array) {
    return ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Takes the next bytes of a buffer, without copying them. */
  public static ByteBuffer take(ByteBuffer from, long length) {
    if (length < 0 || length > from.remaining()) {
      throw new IllegalArgumentException("a field is longer than its record");
    }
    ByteBuffer part = from.slice(from.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
    from.position(from.position() + (int) length);
    return part;
  }

  public static byte[] toArray(ByteBuffer bytes) {
    byte[] array = new byte[bytes.remaining()];
    bytes.duplicate().get(array);
    return array;
  }

  public static String toText(ByteBuffer bytes) {
    return new String(toArray(bytes), UTF_8);
  }

  public static int crc(ByteBuffer bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }

  public int size() {
    return buffer.position();
  }

  public Bytes u8(int value) {
    room(1).put((byte) value);
    return this;
  }

  public Bytes u16(int value) {
    room(2).putShort((short) value);
    return this;
  }

  public Bytes u32(int value) {
    room(4).putInt(value);
    return this;
  }

  public Bytes u64(long value) {
    room(8).putLong(value);
    return this;
  }

  /** Seven bits to a byte, lowest first. */
  public Bytes varint(long value) {
    long rest = value;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      u8((int) rest | 0x80);
    }
    return u8((int) rest);
  }

  public Bytes raw(byte[] bytes) {
    room(bytes.length).put(bytes);
    return this;
  }

  public Bytes raw(Bytes other) {
    room(other.size()).put(other.view());
    return this;
  }

  /** Text after its length in four bytes. */
  public Bytes text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return u32(bytes.length).raw(bytes);
  }

  /** Bytes after their length in four bytes. */
  public Bytes sized(Bytes other) {
    return u32(other.size()).raw(other);
  }

  /** Puts the length of all that was written from {@code start} on in front of it, as a varint. */
  public void measureFrom(int start) {
    int length = size() - start;
    int width = (Integer.SIZE - Integer.numberOfLeadingZeros(length | 1) + 6) / 7;
    room(width);
    System.arraycopy(array, start, array, start + width, length);
    buffer.position(start);
    varint(length);
    buffer.position(start + width + length);
  }

  /** What has been written. It is valid until the next write. */
  public ByteBuffer view() {
    return wrap(array).limit(size());
  }

  private ByteBuffer room(int needed) {
    if (buffer.remaining() < needed) {
      array = Arrays.copyOf(array, 2 * size() + needed);
      buffer = wrap(array).position(size());
    }
    return buffer;
  }
}
