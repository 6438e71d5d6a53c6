package dev.underway.drivers.serial;

import java.nio.ByteBuffer;
import org.osgi.annotation.versioning.ConsumerType;

/** Recognises the frames of a binary protocol, for {@link Codec#frames}. */
@ConsumerType
@FunctionalInterface
public interface Framing {
  /** The bytes may be the start of a frame. */
  int INCOMPLETE = 0;

  /** No frame starts at the first byte. */
  int INVALID = -1;

  /**
   * Judges the bytes from index 0 to the limit: at least one, read-only and big-endian.
   *
   * @return the length of the valid frame that they start with, {@link #INCOMPLETE} or {@link
   *     #INVALID}
   */
  int measure(ByteBuffer bytes);
}
