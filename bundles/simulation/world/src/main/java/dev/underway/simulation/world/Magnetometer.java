package dev.underway.simulation.world;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.vehicle.Device;
import java.util.Random;

/** A compass's raw horizontal field: mounted askew, distorted, noisy, and degaussed at times. */
public final class Magnetometer {
  private final Flaws flaws;
  private final double sigma;
  private final Random noise;
  private final Rotation mountError;
  private final double degaussPhase;

  /**
   * What is wrong with a magnetometer. Its field is in the sensor's own unit.
   *
   * @param strength of the earth's horizontal field
   * @param offset the hard iron
   * @param scale the soft iron: each axis reads the field divided by this
   * @param mostMountError the mount's error is drawn within plus and minus this
   * @param degaussPeriod in s; the first falls at a time that is drawn
   * @param degaussDuration in s; x is disturbed in the first half and y in the second
   * @param degaussShare the share of the field that is added
   */
  public record Flaws(
      double strength,
      Point offset,
      Point scale,
      Rotation mostMountError,
      double degaussPeriod,
      double degaussDuration,
      double degaussShare) {}

  public Magnetometer(Body body, Device device, Flaws flaws) {
    this.flaws = flaws;
    Chance chance = body.chance();
    double most = flaws.mostMountError().radians();
    sigma = device.sigma();
    noise = chance.stream(device.name() + ".noise");
    mountError = new Rotation(chance.drawn(device.name() + ".mount", -most, most));
    degaussPhase = chance.drawn(device.name() + ".degauss", 0, flaws.degaussPeriod());
  }

  /** The raw field. Each axis has the noise that gives the heading the device's sigma. */
  public Point field(Sampler.Sample sample) {
    return field(sample, Rotation.ZERO);
  }

  /** The same where iron nearby makes the heading read further to the left by a disturbance. */
  public Point field(Sampler.Sample sample, Rotation disturbance) {
    double fromNorth = sample.pose().heading().plus(mountError).plus(disturbance).compassDegrees();
    Point error = new Point(noise.nextGaussian(), noise.nextGaussian()).times(sigma);
    Point earth = Rotation.ofDegrees(fromNorth).unit().plus(error);
    Point distorted = new Point(earth.x() / flaws.scale().x(), earth.y() / flaws.scale().y());
    return distorted.plus(degaussing(sample.time())).times(flaws.strength()).plus(flaws.offset());
  }

  private Point degaussing(double time) {
    double into = (time + degaussPhase) % flaws.degaussPeriod();
    if (into >= flaws.degaussDuration()) {
      return Point.ORIGIN;
    }
    double share = flaws.degaussShare();
    return into < flaws.degaussDuration() / 2 ? new Point(share, 0) : new Point(0, share);
  }
}
