package dev.underway.drivers.vesc;

import dev.underway.drivers.serial.Codec;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;

/** What a controller answers. */
sealed interface Reply {
  static Codec<Reply> codec() {
    return Frames.payloads().flatMap(Reply::read);
  }

  private static List<Reply> read(ByteBuffer payload) {
    if (payload.get(0) == Requests.FIRMWARE && payload.limit() >= 3) {
      return List.of(new Firmware(unsigned(payload, 1).orElse(0), unsigned(payload, 2).orElse(0)));
    }
    if (payload.get(0) != Requests.VALUES || payload.limit() < 29) {
      return List.of();
    }
    return List.of(
        new Values(
            payload.getShort(1) / 10.0,
            payload.getShort(3) / 10.0,
            payload.getInt(5) / 100.0,
            payload.getInt(9) / 100.0,
            payload.getShort(21) / 1000.0,
            payload.getInt(23),
            payload.getShort(27) / 10.0,
            payload.limit() >= 49 ? OptionalInt.of(payload.getInt(45)) : OptionalInt.empty(),
            unsigned(payload, 53).orElse(0),
            unsigned(payload, 58),
            (unsigned(payload, 73).orElse(0) & 2) != 0));
  }

  private static OptionalInt unsigned(ByteBuffer payload, int offset) {
    return offset < payload.limit()
        ? OptionalInt.of(Byte.toUnsignedInt(payload.get(offset)))
        : OptionalInt.empty();
  }

  /** The version of its firmware. */
  record Firmware(int major, int minor) implements Reply {}

  /**
   * Its state, in °C, A and V. Newer firmware appends fields, so the later ones may be absent.
   *
   * @param tachometer six counts to an electrical turn; it wraps
   * @param fault zero for none
   */
  record Values(
      double controllerTemperature,
      double motorTemperature,
      double motorCurrent,
      double inputCurrent,
      double duty,
      int erpm,
      double voltage,
      OptionalInt tachometer,
      int fault,
      OptionalInt id,
      boolean killSwitch)
      implements Reply {}
}
