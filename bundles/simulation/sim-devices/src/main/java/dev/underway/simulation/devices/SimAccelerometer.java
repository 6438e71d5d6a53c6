package dev.underway.simulation.devices;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.geometry.Twist;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.api.vehicle.Mount;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Drift;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.World;
import java.util.Random;
import java.util.function.Function;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Publishes the specific force on a sprung body. The device's sigma is its vibration under way. */
@Component
public final class SimAccelerometer implements Driver.Plugin {
  private static final double GRAVITY = 9.81;

  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-accelerometer")
  public @interface Config {
    @AttributeDefinition(description = "The noise at a standstill, in m/s².", min = "0")
    double restNoise() default 0.02;

    @AttributeDefinition(
        description = "The body leans away from its acceleration by so many degrees per m/s².",
        min = "0",
        max = "5")
    double leanDeg() default 0;

    @AttributeDefinition(
        description = "The standard deviation of the tilt's wander, in degrees.",
        min = "0",
        max = "10")
    double wanderDeg() default 0;

    @AttributeDefinition(description = "How long the wander is correlated, in s.", min = "0.01")
    double wanderTime() default 5;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimAccelerometer(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-accelerometer", "A simulated accelerometer on a body that tilts.")
        .configuredBy(Config.class)
        .providing(Kinds.ACCELERATION);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    return new Sensor(context, body, outage, new Reader(config, context.device(), body));
  }

  private static final class Reader implements Function<Sampler.Sample, Measurement> {
    /** The acceleration is the mean over so many s, which are whole steps of the body. */
    private static final double SPAN = 0.005;

    private final Config config;
    private final Device device;
    private final Body body;
    private final Random noise;
    private final Drift pitch;
    private final Drift roll;

    Reader(Config config, Device device, Body body) {
      this.config = config;
      this.device = device;
      this.body = body;
      noise = body.chance().stream(device.name() + ".noise");
      pitch = new Drift(Math.toRadians(config.wanderDeg()), config.wanderTime(), noise);
      roll = new Drift(Math.toRadians(config.wanderDeg()), config.wanderTime(), noise);
    }

    @Override
    public Measurement apply(Sampler.Sample sample) {
      pitch.advance(1 / device.rate());
      roll.advance(1 / device.rate());
      Point level = acceleration(sample).rotated(Rotation.ZERO.minus(device.mount().yaw()));
      // How far the x and the y axis point up.
      Point tilt =
          level
              .times(Math.toRadians(config.leanDeg()))
              .plus(new Point(pitch.value(), roll.value()));
      double sigma = sample.truth().stands() ? config.restNoise() : device.sigma();
      Numbers force =
          Numbers.of(
              along(level.x(), tilt.x()) + sigma * noise.nextGaussian(),
              along(level.y(), tilt.y()) + sigma * noise.nextGaussian(),
              GRAVITY * StrictMath.cos(tilt.length())
                  - level.dot(tilt)
                  + sigma * noise.nextGaussian());
      double variance = device.sigma() * device.sigma();
      return Measurement.from(
          device,
          Kinds.ACCELERATION,
          sample.arrival(),
          force,
          Numbers.of(variance, variance, variance));
    }

    private static double along(double acceleration, double tilt) {
      return acceleration * StrictMath.cos(tilt) + GRAVITY * StrictMath.sin(tilt);
    }

    /** Of the mount, in the body's frame. */
    private Point acceleration(Sampler.Sample sample) {
      Twist now = sample.truth().motion();
      Twist before = body.at(Math.max(0, sample.time() - SPAN)).orElse(sample.truth()).motion();
      double turn = now.turnRate();
      double spin = (turn - before.turnRate()) / SPAN;
      Mount mount = device.mount();
      return new Point(
          (now.speed() - before.speed()) / SPAN - spin * mount.y() - turn * turn * mount.x(),
          now.speed() * turn + spin * mount.x() - turn * turn * mount.y());
    }
  }
}
