package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.vehicle.Device;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A satellite receiver, whose fixes of its antenna are off by the device's sigma on each axis. */
public final class Receiver {
  private final Random noise;
  private final double sigma;
  private final double correlationTime;
  private @Nullable Wander wander;
  private double lastTime;

  private record Wander(Drift east, Drift north) {}

  /** One whose errors are independent. */
  public Receiver(Body body, Device device) {
    this(body, device, 0);
  }

  /** One whose errors stay alike for a time in s. */
  public Receiver(Body body, Device device, double correlationTime) {
    noise = body.chance().stream(device.name() + ".noise");
    sigma = device.sigma();
    this.correlationTime = correlationTime;
  }

  /** The fix, in the site's metres. */
  public Point fix(Sampler.Sample sample) {
    if (wander == null || correlationTime == 0) {
      wander = new Wander(drift(), drift());
    } else {
      wander.east.advance(sample.time() - lastTime);
      wander.north.advance(sample.time() - lastTime);
    }
    lastTime = sample.time();
    return sample.pose().position().plus(new Point(wander.east.value(), wander.north.value()));
  }

  private Drift drift() {
    return new Drift(sigma, correlationTime, noise);
  }
}
