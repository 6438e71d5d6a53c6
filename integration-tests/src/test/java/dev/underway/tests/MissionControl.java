package dev.underway.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A mission control centre, written from the tables of the ALTAR report's chapter 7 and sharing no
 * code with the vehicle's side. Numbers are little-endian.
 */
final class MissionControl implements AutoCloseable {
  static final int GPS = 0x10;
  static final int MAGNETOMETER = 0x11;
  static final int LOCALISATION = 0x05;
  static final int DIFFERENTIAL = 0x06;
  static final int AUTO = 1;
  static final int CALIBRATION = 3;

  private final Socket socket;
  private final DataInputStream in;
  private final Map<Integer, double[]> statuses = new HashMap<>();
  private int header;

  MissionControl(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(60_000);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(socket.getInputStream());
  }

  void subscribe(int sensor, int period) throws IOException {
    ask(0x01, bytes(sensor, 1), bytes(period, 2)).succeeded();
  }

  void cancel(int sensor) throws IOException {
    ask(0x02, bytes(sensor, 1)).succeeded();
  }

  void setMode(int mode) throws IOException {
    ask(0x03, bytes(mode, 1)).succeeded();
  }

  int getMode() throws IOException {
    int mode = ask(0x04).in.readUnsignedByte();
    succeeded();
    return mode;
  }

  void abort() throws IOException {
    ask(0x05).succeeded();
  }

  void setDifferential(float linear, float angular) throws IOException {
    ask(0x06, bytes(Float.floatToIntBits(linear), 4), bytes(Float.floatToIntBits(angular), 4))
        .succeeded();
  }

  void addWaypoint(double latitude, double longitude) throws IOException {
    ask(
            0x07,
            bytes(Double.doubleToLongBits(latitude), 8),
            bytes(Double.doubleToLongBits(longitude), 8))
        .succeeded();
  }

  void clearWaypoints() throws IOException {
    ask(0x08).succeeded();
  }

  /** Each as latitude and longitude. */
  List<double[]> getWaypoints(int from, int to) throws IOException {
    ask(0x09, bytes(from, 1), bytes(to, 1));
    List<double[]> waypoints = new ArrayList<>();
    for (long left = Long.reverseBytes(in.readLong()); left > 0; left--) {
      waypoints.add(new double[] {readDouble(), readDouble()});
    }
    succeeded();
    return waypoints;
  }

  /** Reads on until a status of a sensor comes of which something holds, and returns its fields. */
  double[] until(int sensor, Predicate<double[]> condition) throws IOException {
    statuses.remove(sensor);
    while (!statuses.containsKey(sensor) || !condition.test(statuses.get(sensor))) {
      assertThat(readUnasked()).as("a reply that nobody asked for").isIn(0x00, 0xFF);
    }
    return statuses.get(sensor);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  /** Sends a request a byte at a time, and reads up to the values of its reply. */
  private MissionControl ask(int type, byte[]... fields) throws IOException {
    header = header % 0xFE + 1;
    socket.getOutputStream().write(header);
    socket.getOutputStream().write(type);
    for (byte[] field : fields) {
      for (byte part : field) {
        socket.getOutputStream().write(part);
      }
    }
    int next = readUnasked();
    while (next == 0x00 || next == 0xFF) {
      next = readUnasked();
    }
    assertThat(new int[] {next, in.readUnsignedByte()}).containsExactly(header, type);
    return this;
  }

  private void succeeded() throws IOException {
    assertThat(in.readUnsignedByte()).as("the error field").isZero();
  }

  /** Returns the next header, having read the rest if it is a system error or a status. */
  private int readUnasked() throws IOException {
    int next = in.readUnsignedByte();
    if (next == 0x00) {
      in.readUnsignedByte();
    } else if (next == 0xFF) {
      int sensor = in.readUnsignedByte();
      statuses.put(sensor, readStatus(sensor));
    }
    return next;
  }

  private double[] readStatus(int sensor) throws IOException {
    return switch (sensor) {
      case GPS -> new double[] {readDouble(), readDouble()};
      case MAGNETOMETER -> new double[] {readDouble()};
      case LOCALISATION -> new double[] {readDouble(), readDouble(), readDouble(), readInt()};
      case DIFFERENTIAL ->
          new double[] {Float.intBitsToFloat(readInt()), Float.intBitsToFloat(readInt())};
      default -> throw new IOException("a status that nobody asked for: " + sensor);
    };
  }

  private double readDouble() throws IOException {
    return Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
  }

  private int readInt() throws IOException {
    return Integer.reverseBytes(in.readInt());
  }

  private static byte[] bytes(long value, int size) {
    byte[] bytes = new byte[size];
    for (int i = 0; i < size; i++) {
      bytes[i] = (byte) (value >> (8 * i));
    }
    return bytes;
  }
}
