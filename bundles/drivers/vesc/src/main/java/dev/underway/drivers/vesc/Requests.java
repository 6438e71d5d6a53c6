package dev.underway.drivers.vesc;

import java.nio.ByteBuffer;
import java.util.OptionalInt;

/**
 * Makes the frames that go to one controller.
 *
 * @param forwardTo its CAN id, if the controller on the port has to pass them on
 */
record Requests(OptionalInt forwardTo) {
  static final byte FIRMWARE = 0;
  static final byte VALUES = 4;
  private static final byte BRAKE = 7;
  private static final byte SPEED = 8;
  private static final byte SERVO = 12;
  private static final byte FORWARD = 34;

  static boolean isAnswered(byte command) {
    return command == FIRMWARE || command == VALUES;
  }

  byte[] firmware() {
    return frame(start(FIRMWARE));
  }

  byte[] values() {
    return frame(start(VALUES));
  }

  byte[] speed(double erpm) {
    return frame(start(SPEED).putInt((int) Math.rint(erpm)));
  }

  byte[] brake(double amperes) {
    return frame(start(BRAKE).putInt((int) Math.rint(amperes * 1000)));
  }

  /** A position from 0 to 1. */
  byte[] servo(double position) {
    return frame(start(SERVO).putShort((short) Math.round(position * 1000)));
  }

  private ByteBuffer start(byte command) {
    ByteBuffer payload = ByteBuffer.allocate(7);
    forwardTo.ifPresent(id -> payload.put(FORWARD).put((byte) id));
    return payload.put(command);
  }

  private static byte[] frame(ByteBuffer payload) {
    byte[] bytes = new byte[payload.position()];
    payload.get(0, bytes);
    return Frames.around(bytes);
  }
}
