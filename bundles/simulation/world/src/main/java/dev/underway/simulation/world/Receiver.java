package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.vehicle.Device;
import java.util.Random;

/** A satellite receiver, whose fixes of its antenna have the device's white noise. */
public final class Receiver {
  private final Random noise;
  private final double sigma;

  public Receiver(Body body, Device device) {
    noise = body.chance().stream(device.name() + ".noise");
    sigma = device.sigma();
  }

  /** The fix, in the site's metres. */
  public Point fix(Sampler.Sample sample) {
    Point error = new Point(noise.nextGaussian(), noise.nextGaussian()).times(sigma);
    return sample.pose().position().plus(error);
  }
}
