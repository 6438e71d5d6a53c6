package dev.underway.drivers.gamepad;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Framing;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalInt;

/**
 * One {@code js_event} of the Linux joystick interface.
 *
 * @param time in s on the kernel's clock
 * @param value 0 or 1 for a button; −1 to 1 for an axis, rising to the right and downwards
 * @param initial whether it tells a state that was found, and not a change
 */
record Input(double time, boolean isButton, int number, double value, boolean initial) {
  private static final int SIZE = 8;
  private static final int BUTTON = 0x01;
  private static final int AXIS = 0x02;
  private static final int INITIAL = 0x80;

  /** For the device itself, which gives whole events. None is held back. */
  static Codec<Input> codec() {
    return Codec.frames(SIZE, Input::measure).map(Input::read);
  }

  /** For a file, which may be cut or damaged. */
  static Codec<Input> captured() {
    return Codec.frames(2 * SIZE, new Continuity()).map(Input::read);
  }

  private static int measure(ByteBuffer bytes) {
    if (bytes.limit() < SIZE) {
      return Framing.INCOMPLETE;
    }
    int type = bytes.get(6) & (INITIAL - 1);
    short value = bytes.order(ByteOrder.nativeOrder()).getShort(4);
    return type == AXIS || (type == BUTTON && (value == 0 || value == 1)) ? SIZE : Framing.INVALID;
  }

  private static Input read(byte[] bytes) {
    ByteBuffer event = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    boolean isButton = (bytes[6] & BUTTON) != 0;
    double value = event.getShort(4);
    return new Input(
        Integer.toUnsignedLong(event.getInt(0)) / 1000.0,
        isButton,
        Byte.toUnsignedInt(bytes[7]),
        isButton ? value : Math.max(-1, value / Short.MAX_VALUE),
        (bytes[6] & INITIAL) != 0);
  }

  /** Events have no marker. One is believed if it is near in time to the last or to the next. */
  private static final class Continuity implements Framing {
    private static final int NEAR_MILLIS = 60_000;

    private OptionalInt last = OptionalInt.empty();

    @Override
    public int measure(ByteBuffer bytes) {
      int size = Input.measure(bytes);
      if (size != SIZE) {
        return size;
      }
      int time = bytes.order(ByteOrder.nativeOrder()).getInt(0);
      if (last.isEmpty() || !isNear(last.getAsInt(), time)) {
        if (bytes.limit() < 2 * SIZE) {
          return INCOMPLETE;
        }
        if (Input.measure(bytes.slice(SIZE, SIZE)) != SIZE || !isNear(time, bytes.getInt(SIZE))) {
          return INVALID;
        }
      }
      last = OptionalInt.of(time);
      return SIZE;
    }

    private static boolean isNear(int earlier, int later) {
      return Integer.compareUnsigned(later - earlier, NEAR_MILLIS) <= 0;
    }
  }
}
