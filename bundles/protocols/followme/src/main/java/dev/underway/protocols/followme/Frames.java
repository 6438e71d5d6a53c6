package dev.underway.protocols.followme;

import dev.underway.api.operations.CycleRecord;
import dev.underway.math.radio.MovementPacket;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;

/** The gateway's framing: a start byte, the type, the length, the packet and a stop byte. */
final class Frames {
  private static final int START = 0x02;
  private static final int PACKET = 0x01;
  private static final int STOP = 0x03;

  private Frames() {}

  /** The packets that were heard in a cycle, and then those that were sent. */
  static byte[] of(CycleRecord record) {
    return of(
        Stream.concat(
                record.measurements().stream().flatMap(it -> MovementPacket.of(it).stream()),
                record.messages().stream().flatMap(it -> MovementPacket.of(it).stream()))
            .toList());
  }

  static byte[] of(List<MovementPacket> packets) {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    for (MovementPacket packet : packets) {
      frames.writeBytes(new byte[] {START, PACKET, MovementPacket.BYTES});
      frames.writeBytes(packet.bytes());
      frames.write(STOP);
    }
    return frames.toByteArray();
  }
}
