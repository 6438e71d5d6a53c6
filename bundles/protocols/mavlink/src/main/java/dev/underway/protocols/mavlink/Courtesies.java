package dev.underway.protocols.mavlink;

import io.dronefleet.mavlink.common.FileTransferProtocol;
import io.dronefleet.mavlink.common.Ping;
import io.dronefleet.mavlink.common.Timesync;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Answers that do not concern the vehicle, but that a station would wait for. */
@SuppressWarnings("deprecation") // Stations still use what the standard has retired.
final class Courtesies {
  /** Places in a file transfer's payload. */
  private static final int OPCODE = 3;

  private static final int SIZE = 4;
  private static final int REQUEST_OPCODE = 5;
  private static final int DATA = 12;

  private static final int RESET_SESSIONS = 2;
  private static final byte ACK = (byte) 128;
  private static final byte NAK = (byte) 129;
  private static final byte FILE_NOT_FOUND = 10;

  private Courtesies() {}

  static void answer(Sender from, Ping ping) {
    if (ping.targetSystem() == 0) {
      from.reply(
          Ping.builder()
              .timeUsec(ping.timeUsec())
              .seq(ping.seq())
              .targetSystem(from.system())
              .targetComponent(from.component())
              .build());
    }
  }

  /** With the vehicle's time in s. A request is told from an answer by a time of zero. */
  static void answer(Sender from, Timesync sync, double time) {
    if (sync.tc1() == 0) {
      from.reply(
          Timesync.builder()
              .tc1(Math.max(1, (long) (time * 1e9)))
              .ts1(sync.ts1())
              .targetSystem(from.system())
              .targetComponent(from.component())
              .build());
    }
  }

  /** There are no files. Stations look for the parameters in one, and then ask for the list. */
  static void answer(Sender from, FileTransferProtocol transfer) {
    ByteBuffer payload =
        ByteBuffer.wrap(Arrays.copyOf(transfer.payload(), DATA + 1)).order(ByteOrder.LITTLE_ENDIAN);
    byte request = payload.get(OPCODE);
    if (request == ACK || request == NAK) {
      return;
    }
    boolean done = request == RESET_SESSIONS;
    payload
        .putShort(0, (short) (payload.getShort(0) + 1))
        .put(OPCODE, done ? ACK : NAK)
        .put(SIZE, (byte) (done ? 0 : 1))
        .put(REQUEST_OPCODE, request)
        .put(DATA, done ? 0 : FILE_NOT_FOUND);
    from.reply(
        FileTransferProtocol.builder()
            .targetSystem(from.system())
            .targetComponent(from.component())
            .payload(payload.array())
            .build());
  }
}
