package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Polyline;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Written from the paper's tables 5.1 and 5.2, and sharing no code with the vehicle's side. */
final class GulliverClient implements AutoCloseable {
  static final int ROUTE = 0x12;
  static final int RECORDING = 0x15;
  static final int STOP = 0x20;
  static final int GO = 0x21;
  static final int DRIVE = 0x23;
  static final int START_RECORDING = 0x40;
  static final int END_RECORDING = 0x41;

  record Position(double time, Point point, double heading, double speed) {}

  record Waypoint(Point point, double speed) {}

  record Plan(double speed, boolean loop, List<List<Waypoint>> lanes) {
    /** Whether its first lane comes within 0.2 m of a point. */
    boolean passes(Point point) {
      List<Point> lap = new ArrayList<>(lanes.get(0).stream().map(Waypoint::point).toList());
      lap.add(lap.get(0));
      return Math.abs(new Polyline(lap).project(point).offset()) < 0.2;
    }
  }

  private final Socket socket;

  GulliverClient(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
  }

  Position position() {
    ByteBuffer in = ask(0x10, ByteBuffer.allocate(0));
    return new Position(in.getDouble(), point(in), in.getDouble(), in.getDouble());
  }

  /** The pose is refused until it is known. */
  Position until(Predicate<Position> condition) {
    return await()
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(20))
        .ignoreException(IllegalStateException.class)
        .until(this::position, condition);
  }

  int mode() {
    return ask(0x11, ByteBuffer.allocate(0)).get();
  }

  void changeLane(int lane) {
    command(0x22, ByteBuffer.allocate(1).put((byte) lane));
  }

  Plan download(int what) {
    ByteBuffer outline = ask(what, ByteBuffer.allocate(0));
    List<List<Waypoint>> lanes = new ArrayList<>();
    for (int lane = 1; lane <= outline.get(19); lane++) {
      List<Waypoint> points = new ArrayList<>();
      while (points.size() < outline.getShort(19 + 2 * lane)) {
        ByteBuffer in = ask(0x13, from(lane, points.size() + 1)).position(3);
        while (in.hasRemaining()) {
          points.add(new Waypoint(point(in), in.getDouble()));
        }
      }
      lanes.add(points);
    }
    return new Plan(outline.getDouble(0), outline.get(16) == 1, lanes);
  }

  void announce(Plan plan) {
    ByteBuffer out = ByteBuffer.allocate(253).putDouble(plan.speed()).putDouble(0);
    out.put((byte) (plan.loop() ? 1 : 0)).putShort((short) 0);
    out.put((byte) plan.lanes().size()).put((byte) 0);
    plan.lanes().forEach(lane -> out.putShort((short) lane.size()));
    command(0x30, out);
  }

  void sendLane(Plan plan, int lane) {
    List<Waypoint> points = plan.lanes().get(lane - 1);
    for (int i = 0; i < points.size(); i += 10) {
      ByteBuffer out = from(lane, i + 1);
      for (Waypoint it : points.subList(i, Math.min(i + 10, points.size()))) {
        out.putDouble(it.point().x()).putDouble(it.point().y()).putDouble(it.speed());
      }
      command(0x31, out);
    }
  }

  void commit() {
    command(0x33, ByteBuffer.allocate(1).put((byte) 1));
  }

  void command(int what) {
    command(what, ByteBuffer.allocate(0));
  }

  void command(int what, ByteBuffer payload) {
    assertThat(exchange(2, what, payload)).containsExactly(1, what);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private ByteBuffer ask(int what, ByteBuffer payload) {
    ByteBuffer reply = ByteBuffer.wrap(exchange(1, what, payload));
    assertThat(reply.get()).isEqualTo((byte) what);
    return reply.slice();
  }

  /** The reply's identifier and payload. A refusal is thrown. */
  private byte[] exchange(int identifier, int subIdentifier, ByteBuffer payload) {
    ByteBuffer body = ByteBuffer.allocate(2 + payload.position());
    body.put((byte) identifier).put((byte) subIdentifier).put(payload.flip());
    ByteBuffer frame = ByteBuffer.allocate(body.limit() + 5);
    frame.put((byte) 0x7E).put((byte) body.limit()).put(body.array());
    frame.putShort((short) crc(body.array())).put((byte) 0x7E);
    try {
      socket.getOutputStream().write(frame.array());
      DataInputStream in = new DataInputStream(socket.getInputStream());
      assertThat(in.readUnsignedByte()).isEqualTo(0x7E);
      byte[] reply = in.readNBytes(in.readUnsignedByte());
      assertThat(in.readUnsignedShort()).isEqualTo(crc(reply));
      assertThat(in.readUnsignedByte()).isEqualTo(0x7E);
      if (reply[0] == 2) {
        throw new IllegalStateException(
            new String(reply, 2, reply.length - 2, StandardCharsets.UTF_8));
      }
      return reply;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The remainder of the message and two zero bytes, by long division. */
  private static int crc(byte[] message) {
    int remainder = 0;
    for (byte next : Arrays.copyOf(message, message.length + 2)) {
      for (int bit = 7; bit >= 0; bit--) {
        remainder = (remainder << 1) | ((next >> bit) & 1);
        remainder ^= remainder > 0xFFFF ? 0x11021 : 0;
      }
    }
    return remainder;
  }

  private static ByteBuffer from(int lane, int point) {
    return ByteBuffer.allocate(253).put((byte) lane).putShort((short) point);
  }

  private static Point point(ByteBuffer in) {
    return new Point(in.getDouble(), in.getDouble());
  }
}
