package dev.underway.recorder.protobuf;

import dev.underway.recorder.bytes.Bytes;
import java.nio.ByteBuffer;

/** How one value of a type is written and read. */
interface Value {
  int VARINT = 0;
  int FIXED_64 = 1;
  int DELIMITED = 2;
  int FIXED_32 = 5;

  /** One of the four above. */
  int wireType();

  /** The number of its type in a {@code FieldDescriptorProto}. */
  int declaredType();

  void write(Bytes out, Object value);

  Object read(ByteBuffer in);

  /** What a field holds that was left out. */
  Object zero();

  /** Whether a field with this value may be left out. */
  boolean isZero(Object value);

  static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new IllegalArgumentException("a number has no end");
  }

  static ByteBuffer delimited(ByteBuffer in) {
    return Bytes.take(in, varint(in));
  }
}
