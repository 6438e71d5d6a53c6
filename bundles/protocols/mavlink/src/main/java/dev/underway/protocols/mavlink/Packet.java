package dev.underway.protocols.mavlink;

import dev.underway.drivers.serial.Codec;
import dev.underway.drivers.serial.Framing;
import io.dronefleet.mavlink.MavlinkDialect;
import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.CommonDialect;
import io.dronefleet.mavlink.common.ManualControl;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** A message of the common dialect, with the frame that it came in. */
record Packet(MavlinkPacket frame, Object message) {
  private static final MavlinkDialect DIALECT = new CommonDialect();
  private static final int LONGEST = 280;
  private static final int MAGIC_V1 = 0xFE;
  private static final int MAGIC_V2 = 0xFD;
  private static final int V1_HEADER = 6;
  private static final int V2_HEADER = 10;
  private static final int CHECKSUM = 2;
  private static final int SIGNATURE = 13;
  private static final int SIGNED = 1;

  /** Reads version 1 too, since stations speak it until they have heard version 2. */
  static Codec<Packet> codec() {
    return Codec.frames(LONGEST, Packet::measure).map(Packet::read);
  }

  static MavlinkMessageInfo info(Class<?> type) {
    return type.getAnnotation(MavlinkMessageInfo.class);
  }

  /** The message's name as the standard writes it. */
  String name() {
    return message
        .getClass()
        .getSimpleName()
        .replaceAll("(?<=.)(?=[A-Z])", "_")
        .toUpperCase(Locale.ROOT);
  }

  /** The system that it is for, or 0 for all. */
  int targetSystem() {
    return message instanceof ManualControl sticks ? sticks.target() : field("targetSystem");
  }

  /** The component that it is for, or 0 for all. */
  int targetComponent() {
    return field("targetComponent");
  }

  private int field(String name) {
    try {
      return (int) message.getClass().getMethod(name).invoke(message);
    } catch (ReflectiveOperationException none) {
      return 0;
    }
  }

  /** A checksum depends on the kind of message, so an unknown kind cannot be told from noise. */
  private static int measure(ByteBuffer bytes) {
    int magic = Byte.toUnsignedInt(bytes.get(0));
    boolean v2 = magic == MAGIC_V2;
    if (!v2 && magic != MAGIC_V1) {
      return Framing.INVALID;
    }
    int header = v2 ? V2_HEADER : V1_HEADER;
    if (bytes.limit() < header) {
      return Framing.INCOMPLETE;
    }
    int flags = v2 ? bytes.get(2) : 0;
    int id = v2 ? bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(6) >>> 8 : bytes.get(5) & 0xFF;
    if ((flags & ~SIGNED) != 0 || !DIALECT.supports(id)) {
      return Framing.INVALID;
    }
    int length = header + (bytes.get(1) & 0xFF) + CHECKSUM + (flags == SIGNED ? SIGNATURE : 0);
    if (bytes.limit() < length) {
      return Framing.INCOMPLETE;
    }
    byte[] whole = new byte[length];
    bytes.get(0, whole);
    return frame(whole).validateCrc(info(DIALECT.resolve(id)).crc()) ? length : Framing.INVALID;
  }

  private static Packet read(byte[] bytes) {
    MavlinkPacket frame = frame(bytes);
    Class<?> type = DIALECT.resolve(frame.getMessageId());
    return new Packet(
        frame, new ReflectionPayloadDeserializer().deserialize(frame.getPayload(), type));
  }

  private static MavlinkPacket frame(byte[] bytes) {
    return Byte.toUnsignedInt(bytes[0]) == MAGIC_V2
        ? MavlinkPacket.fromV2Bytes(bytes)
        : MavlinkPacket.fromV1Bytes(bytes);
  }
}
