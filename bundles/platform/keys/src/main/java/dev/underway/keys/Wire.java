package dev.underway.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** SSH's encoding of fields (RFC 4251, section 5), which OpenSSH's key files use too. */
final class Wire {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  Wire raw(byte... data) {
    bytes.writeBytes(data);
    return this;
  }

  Wire number(int value) {
    return raw(ByteBuffer.allocate(Integer.BYTES).putInt(value).array());
  }

  Wire field(byte[] data) {
    return number(data.length).raw(data);
  }

  Wire field(String text) {
    return field(text.getBytes(UTF_8));
  }

  int length() {
    return bytes.size();
  }

  byte[] bytes() {
    return bytes.toByteArray();
  }

  /**
   * Takes the next field.
   *
   * @throws BufferUnderflowException if it is cut short
   */
  static byte[] next(ByteBuffer buffer) {
    int length = buffer.getInt();
    if (length < 0 || length > buffer.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] field = new byte[length];
    buffer.get(field);
    return field;
  }

  static String nextText(ByteBuffer buffer) {
    return new String(next(buffer), UTF_8);
  }
}
