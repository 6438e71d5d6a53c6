package dev.underway.drivers.serial;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** See {@link Codec#frames}. */
final class FrameCodec implements Codec<byte[]> {
  private final byte[] held;
  private final Framing framing;
  private int size;

  FrameCodec(int longest, Framing framing) {
    this.held = new byte[longest];
    this.framing = framing;
  }

  @Override
  public void decode(byte[] bytes, Consumer<byte[]> out) {
    for (byte next : bytes) {
      held[size++] = next;
      search(held.length, out);
    }
  }

  @Override
  public void finish(Consumer<byte[]> out) {
    search(0, out);
  }

  /** Takes out frames and rubbish, up to a possible start of fewer than {@code patience} bytes. */
  private void search(int patience, Consumer<byte[]> out) {
    while (size > 0) {
      int length = framing.measure(ByteBuffer.wrap(held, 0, size).slice().asReadOnlyBuffer());
      if (length > 0 && length <= size) {
        byte[] frame = Arrays.copyOf(held, length);
        drop(length);
        out.accept(frame);
      } else if (length < 0 || size >= patience) {
        drop(1);
      } else {
        return;
      }
    }
  }

  private void drop(int count) {
    size -= count;
    System.arraycopy(held, count, held, 0, size);
  }
}
