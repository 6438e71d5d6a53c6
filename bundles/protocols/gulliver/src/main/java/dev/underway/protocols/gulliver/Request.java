package dev.underway.protocols.gulliver;

import java.util.Optional;
import java.util.stream.Stream;

/** What a client can send. The paper gives no identifiers, so these are Underway's. */
enum Request {
  POSITION(1, 0x10),
  STATE(1, 0x11),
  ROUTE(1, 0x12),
  POINTS(1, 0x13),
  CHANGES(1, 0x14),
  RECORDING(1, 0x15),
  STOP(2, 0x20),
  GO(2, 0x21),
  CHANGE_LANE(2, 0x22),
  DRIVE(2, 0x23),
  NEW_ROUTE(2, 0x30),
  NEW_POINTS(2, 0x31),
  NEW_CHANGES(2, 0x32),
  COMMIT(2, 0x33),
  START_RECORDING(2, 0x40),
  END_RECORDING(2, 0x41);

  /** The paper's two types of packet: 1 expects data, and 2 an acknowledgement. */
  private final int identifier;

  final int subIdentifier;

  Request(int identifier, int subIdentifier) {
    this.identifier = identifier;
    this.subIdentifier = subIdentifier;
  }

  /** The one that a frame's body starts with. */
  static Optional<Request> of(byte[] body) {
    return Stream.of(values())
        .filter(it -> it.identifier == body[0] && it.subIdentifier == body[1])
        .findFirst();
  }

  boolean expectsData() {
    return identifier == 1;
  }
}
