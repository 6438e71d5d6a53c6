package dev.underway.drivers.microcontroller;

import dev.underway.api.RefusedException;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a board reports on, named as the types of device in a vehicle file. */
enum Part {
  MOTOR(0x80, 9),
  GYRO(0x81, 2),
  ACCELEROMETER(0x82, 6),
  COMPASS(0x83, 6),
  SONAR(0x84, 4),
  LINE(0x85, 1),
  BUMPER(0x86, 1),
  STOP_BUTTON(0x87, 1),
  RC(0x88, 2),
  BATTERY(0x89, 2);

  private final int type;
  private final int leastLength;

  Part(int type, int leastLength) {
    this.type = type;
    this.leastLength = leastLength;
  }

  static Part of(Device device) {
    List<String> names = Stream.of(values()).map(Part::toString).toList();
    if (!names.contains(device.type())) {
      throw RefusedException.unknown("type of device on a microcontroller", device.type(), names);
    }
    return values()[names.indexOf(device.type())];
  }

  boolean isReportedBy(Frame frame) {
    return frame.version() == Frame.VERSION
        && frame.type() == type
        && frame.payload().limit() >= leastLength;
  }

  /** A report's values, in the units of {@link Kinds}. For a motor: s, m and flags. */
  Numbers read(ByteBuffer data) {
    return switch (this) {
      case MOTOR ->
          Numbers.of(
              Integer.toUnsignedLong(data.getInt(0)) / 1e6, data.getInt(4) / 1e6, data.get(8));
      case GYRO -> Numbers.of(data.getShort(0) / 1000.0);
      case ACCELEROMETER -> each(3, i -> data.getShort(2 * i) / 100.0);
      case COMPASS -> each(3, i -> data.getShort(2 * i));
      case SONAR -> each(2, i -> unsigned(data, i) / 1000.0);
      case LINE -> each(data.limit(), i -> Byte.toUnsignedInt(data.get(i)) / 255.0);
      case BUMPER, STOP_BUTTON -> Numbers.of(data.get(0) == 0 ? 0 : 1);
      case RC ->
          each(
              data.limit() / 2, i -> Math.max(-1, Math.min((unsigned(data, i) - 1500) / 500.0, 1)));
      case BATTERY -> Numbers.of(unsigned(data, 0) / 100.0);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static int unsigned(ByteBuffer data, int index) {
    return Short.toUnsignedInt(data.getShort(2 * index));
  }

  private static Numbers each(int count, IntToDoubleFunction value) {
    return Numbers.of(IntStream.range(0, count).mapToDouble(value).toArray());
  }
}
