package dev.underway.protocols.mavlink;

/** Who sent a message, and so gets the answer. */
record Sender(Peer peer, int system, int component) {
  void reply(Object message) {
    peer.send(message);
  }
}
