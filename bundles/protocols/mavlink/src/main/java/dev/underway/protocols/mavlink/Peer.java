package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;
import java.util.Optional;
import java.util.function.Consumer;

/** The far end of a link: one UDP address, or the serial port. */
final class Peer {
  /** The autopilot's component id, which is where stations send their commands. */
  static final int COMPONENT = 1;

  private final Object address;
  private final int system;
  private final Optional<Signing> signing;
  private final int linkId;
  private final Consumer<byte[]> out;
  private int sequence;

  Peer(Object address, int system, Optional<Signing> signing, int linkId, Consumer<byte[]> out) {
    this.address = address;
    this.system = system;
    this.signing = signing;
    this.linkId = linkId;
    this.out = out;
  }

  Object address() {
    return address;
  }

  void send(Object message) {
    MavlinkMessageInfo info = Packet.info(message.getClass());
    byte[] payload = new ReflectionPayloadSerializer().serialize(message);
    sequence = (sequence + 1) & 0xFF;
    MavlinkPacket frame =
        signing.isEmpty()
            ? MavlinkPacket.createUnsignedMavlink2Packet(
                sequence, system, COMPONENT, info.id(), info.crc(), payload)
            : MavlinkPacket.createSignedMavlink2Packet(
                sequence,
                system,
                COMPONENT,
                info.id(),
                info.crc(),
                payload,
                linkId,
                signing.get().nextStamp(),
                signing.get().key());
    out.accept(frame.getRawBytes());
  }
}
