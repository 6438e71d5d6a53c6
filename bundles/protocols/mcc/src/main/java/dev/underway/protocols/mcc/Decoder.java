package dev.underway.protocols.mcc;

import static java.lang.Byte.toUnsignedInt;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds requests in a stream, however it is split. The protocol has no lengths and no checksum, so
 * after a byte that makes no sense it reads no more: a guess might take a latitude for a speed.
 */
final class Decoder {
  /** The bytes that follow header and type, for the types from 1 to 9. */
  private static final int[] SIZES = {3, 1, 1, 0, 0, 8, 16, 0, 2};

  private static final int LONGEST = 18;

  private final ByteBuffer partial = ByteBuffer.allocate(LONGEST).order(ByteOrder.LITTLE_ENDIAN);
  private boolean lost;

  /** Takes all the bytes, and returns the requests that they complete. */
  List<Request> decode(ByteBuffer bytes) {
    List<Request> requests = new ArrayList<>();
    while (bytes.hasRemaining() && !lost) {
      partial.put(bytes.get());
      whole().ifPresent(requests::add);
    }
    bytes.position(bytes.limit());
    return requests;
  }

  /** Whether the stream can no longer be read. */
  boolean isLost() {
    return lost;
  }

  private Optional<Request> whole() {
    int header = toUnsignedInt(partial.get(0));
    if (header == Packets.ERROR || header == Packets.STATUS) {
      lost = true;
      return Optional.of(new Request(header, 0, new Request.NoCommand()));
    }
    if (partial.position() < 2) {
      return Optional.empty();
    }
    int type = toUnsignedInt(partial.get(1));
    lost = type < 1 || type > SIZES.length;
    if (!lost && partial.position() < 2 + SIZES[type - 1]) {
      return Optional.empty();
    }
    Request request = new Request(header, type, body(type, partial.position(2)));
    partial.clear();
    return Optional.of(request);
  }

  private static Request.Body body(int type, ByteBuffer in) {
    return switch (type) {
      case 1 -> new Request.Subscribe(toUnsignedInt(in.get()), Short.toUnsignedInt(in.getShort()));
      case 2 -> new Request.Cancel(toUnsignedInt(in.get()));
      case 3 -> new Request.SetMode(toUnsignedInt(in.get()));
      case 4 -> new Request.GetMode();
      case 5 -> new Request.Abort();
      case 6 -> new Request.SetDifferential(in.getFloat(), in.getFloat());
      case 7 -> new Request.AddWaypoint(in.getDouble(), in.getDouble());
      case 8 -> new Request.ClearWaypoints();
      case 9 -> new Request.GetWaypoints(toUnsignedInt(in.get()), toUnsignedInt(in.get()));
      default -> new Request.Unknown();
    };
  }
}
