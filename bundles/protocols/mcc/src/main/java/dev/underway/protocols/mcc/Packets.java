package dev.underway.protocols.mcc;

import dev.underway.api.geometry.GeoPoint;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Encodes all that the vehicle sends. */
final class Packets {
  /** The headers of a system error and of a status. All others belong to commands. */
  static final int ERROR = 0x00;

  static final int STATUS = 0xFF;

  private Packets() {}

  static byte[] error(Alarm alarm) {
    return new byte[] {ERROR, (byte) alarm.code};
  }

  static byte[] reply(Request request, Result result) {
    return bytes(answering(request, 0).put((byte) result.code));
  }

  static byte[] mode(Request request, int mode) {
    return bytes(answering(request, 1).put((byte) mode).put((byte) Result.OK.code));
  }

  static byte[] waypoints(Request request, List<GeoPoint> places, Result result) {
    ByteBuffer out = answering(request, Long.BYTES + 2 * Double.BYTES * places.size());
    out.putLong(places.size());
    places.forEach(place -> put(out, place));
    return bytes(out.put((byte) result.code));
  }

  static byte[] gps(GeoPoint place) {
    return bytes(put(status(Sensor.GPS, 16), place));
  }

  static byte[] magnetometer(Rotation heading) {
    return bytes(status(Sensor.MAGNETOMETER, 8).putDouble(heading.compassDegrees()));
  }

  static byte[] battery(int state, int percent) {
    return bytes(status(Sensor.BATTERY, 2).put((byte) state).put((byte) percent));
  }

  static byte[] localisation(Rotation heading, GeoPoint place, int state) {
    ByteBuffer out = status(Sensor.LOCALISATION, 28).putDouble(heading.radians());
    return bytes(put(out, place).putInt(state));
  }

  static byte[] differential(Twist motion) {
    ByteBuffer out = status(Sensor.DIFFERENTIAL, 8);
    return bytes(out.putFloat((float) motion.speed()).putFloat((float) motion.turnRate()));
  }

  private static byte[] bytes(ByteBuffer packet) {
    byte[] bytes = new byte[packet.position()];
    packet.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer put(ByteBuffer out, GeoPoint place) {
    return out.putDouble(place.latitude()).putDouble(place.longitude());
  }

  private static ByteBuffer answering(Request request, int valueBytes) {
    return packet(request.header(), request.type(), valueBytes + 1);
  }

  private static ByteBuffer status(Sensor sensor, int bytes) {
    return packet(STATUS, sensor.id, bytes);
  }

  private static ByteBuffer packet(int header, int kind, int bytes) {
    ByteBuffer out = ByteBuffer.allocate(2 + bytes).order(ByteOrder.LITTLE_ENDIAN);
    return out.put((byte) header).put((byte) kind);
  }
}
