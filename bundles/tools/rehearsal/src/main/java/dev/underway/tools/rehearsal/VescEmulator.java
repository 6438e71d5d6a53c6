package dev.underway.tools.rehearsal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.underway.simulation.world.Actuator;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Truth;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Random;

/**
 * A VESC with firmware 7.01 that drives one side, or a car and its servo. The body applies its
 * timeout.
 */
final class VescEmulator implements Emulator {
  private static final int FIRMWARE = 0;
  private static final int VALUES = 4;
  private static final int BRAKE = 7;
  private static final int SPEED = 8;
  private static final int SERVO = 12;
  private static final int ALIVE = 30;
  private static final int FORWARD = 34;

  /** Of the speed that a turning motor reports, in m/s. */
  private static final double SPEED_SIGMA = 0.02;

  /**
   * How a controller is built in.
   *
   * @param erpmPerSpeed electrical rpm per m/s; negative for a motor that runs backwards
   * @param scale the speed that it reports, over the true one
   * @param servo on a car
   */
  record Wiring(
      Actuator side, double erpmPerSpeed, int canId, double scale, Optional<Servo> servo) {}

  /** A steering servo's position for straight ahead, and its change per rad to the left. */
  record Servo(double centre, double gain) {}

  /** Hears each command, with its time in s and the side's speed that it asks for, in m/s. */
  interface Listener {
    void commanded(double time, String command, double speed);
  }

  private final VescFrames frames = new VescFrames();
  private final Body body;
  private final Wiring wiring;
  private final Conditions conditions;
  private final Random noise;
  private final Listener listener;
  private double now;
  private double wanted;
  private double speed;
  private double rolled;

  VescEmulator(Body body, Wiring wiring, Conditions conditions, Random noise, Listener listener) {
    this.body = body;
    this.wiring = wiring;
    this.conditions = conditions;
    this.noise = noise;
    this.listener = listener;
  }

  @Override
  public byte[] exchange(double time, byte[] received) {
    Truth truth = body.at(time).orElseThrow();
    speed = wiring.scale() * (wiring.side() == Actuator.LEFT ? truth.left() : truth.right());
    rolled += speed * (time - now);
    now = time;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    frames.payloads(received).forEach(payload -> obey(payload, out));
    return out.toByteArray();
  }

  private void obey(ByteBuffer payload, ByteArrayOutputStream out) {
    int command = payload.get();
    if (command == FORWARD && payload.remaining() > 1) {
      if (Byte.toUnsignedInt(payload.get()) == wiring.canId()) {
        obey(payload, out);
      }
    } else if (command == FIRMWARE) {
      out.writeBytes(VescFrames.around(firmware()));
    } else if (command == VALUES) {
      out.writeBytes(VescFrames.around(values()));
    } else if (command == SPEED && payload.remaining() >= Integer.BYTES) {
      drive("speed", payload.getInt() / wiring.erpmPerSpeed());
    } else if (command == SERVO && payload.remaining() >= Short.BYTES) {
      double position = payload.getShort() / 1000.0;
      wiring
          .servo()
          .ifPresent(it -> body.drive(Actuator.STEERING, (position - it.centre()) / it.gain()));
    } else if (command == BRAKE) {
      drive("brake", 0);
    } else if (command == ALIVE) {
      drive("alive", wanted);
    }
  }

  private void drive(String command, double target) {
    wanted = target;
    body.drive(wiring.side(), target);
    listener.commanded(now, command, target);
  }

  private static byte[] firmware() {
    // The zeros that remain end the name, and are the UUID.
    byte[] name = "simulated".getBytes(US_ASCII);
    return ByteBuffer.allocate(3 + name.length + 1 + 12)
        .put(new byte[] {FIRMWARE, 7, 1})
        .put(name)
        .array();
  }

  private byte[] values() {
    double measured = speed == 0 ? 0 : speed + SPEED_SIGMA * noise.nextGaussian();
    return ByteBuffer.allocate(74)
        .put(0, (byte) VALUES)
        .putShort(1, (short) 300) // 30 °C in the controller
        .putShort(3, (short) 300) // and in the motor
        .putInt(23, (int) Math.round(measured * wiring.erpmPerSpeed()))
        .putShort(27, (short) Math.round(conditions.battery * 10))
        .putInt(45, (int) Math.round(rolled * wiring.erpmPerSpeed() / 60 * 6))
        .put(58, (byte) Math.max(0, wiring.canId()))
        .array();
  }
}
