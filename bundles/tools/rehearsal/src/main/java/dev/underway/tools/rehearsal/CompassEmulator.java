package dev.underway.tools.rehearsal;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Device;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Magnetometer;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.Truth;
import java.io.ByteArrayOutputStream;
import java.util.Random;

/** An OS5000 compass that sends {@code $OHPR} with its own heading and the field's x, y and z. */
final class CompassEmulator implements Emulator {
  /** Of its own heading while the vehicle shakes it, in rad. */
  private static final double SHAKEN_SIGMA = Math.toRadians(8);

  /** The field's vertical part over its horizontal one, as in northern Europe. */
  private static final double DIP = 2.8;

  private final Body body;
  private final Sampler sampler;
  private final Magnetometer magnetometer;
  private final double calmSigma;
  private final double vertical;
  private final Random noise;

  CompassEmulator(Body body, Device device, Magnetometer.Flaws flaws, Random noise) {
    this.body = body;
    this.noise = noise;
    sampler = new Sampler(body, device);
    magnetometer = new Magnetometer(body, device, flaws);
    calmSigma = device.sigma();
    vertical = DIP * flaws.strength();
  }

  @Override
  public byte[] exchange(double time, byte[] received) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Sampler.Sample sample : sampler.arrivedBy(time)) {
      boolean stands = body.at(sample.time()).filter(Truth::stands).isPresent();
      Rotation error = new Rotation(noise.nextGaussian() * (stands ? calmSigma : SHAKEN_SIGMA));
      double heading = sample.pose().heading().plus(error).compassDegrees();
      Point field = magnetometer.field(sample);
      out.writeBytes(
          Sentence.of(
              "OHPR,%.1f,%.2f,%.2f,%.2f",
              Math.floor(heading * 10) / 10, field.x(), field.y(), vertical));
    }
    return out.toByteArray();
  }
}
