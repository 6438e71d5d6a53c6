package dev.underway.simulation.world;

import dev.underway.api.RefusedException;
import dev.underway.api.geometry.Pose;
import dev.underway.api.vehicle.Device;
import java.util.ArrayList;
import java.util.List;

/** Says when a device takes its samples, and hands each over once its latency has passed. */
public final class Sampler {
  private static final double ROUNDING = 1e-9;

  private final Body body;
  private final Device device;
  private long next = -1;

  /**
   * One sample of a device.
   *
   * @param time when the sample was taken, in s
   * @param arrival when it reaches the host, in s
   * @param pose where the device truly was
   * @param truth the state of its body
   */
  public record Sample(double time, double arrival, Pose pose, Truth truth) {}

  /** Samples at the device's rate, counted from time zero. */
  public Sampler(Body body, Device device) {
    if (!(device.rate() > 0)) {
      throw new RefusedException("the simulated device '" + device.name() + "' needs a rate");
    }
    this.body = body;
    this.device = device;
  }

  /** The samples that have arrived by a time in s since the last call, oldest first. */
  public List<Sample> arrivedBy(double time) {
    long last = (long) Math.floor((time - device.latency() + ROUNDING) * device.rate());
    if (next < 0) {
      next = Math.max(0, last);
    }
    List<Sample> samples = new ArrayList<>();
    for (; next <= last; next++) {
      double taken = next / device.rate();
      double arrival = Math.min(time, taken + device.latency());
      body.at(taken)
          .ifPresent(
              it -> samples.add(new Sample(taken, arrival, device.mount().on(it.pose()), it)));
    }
    return samples;
  }
}
