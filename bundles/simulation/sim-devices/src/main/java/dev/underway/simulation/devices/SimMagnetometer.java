package dev.underway.simulation.devices;

import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.math.compass.CompassCalibration;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.World;
import java.util.Random;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/**
 * Publishes the raw field on three level axes, and the heading that the calibration makes of it.
 */
@Component
public final class SimMagnetometer implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-magnetometer")
  public @interface Config {
    @AttributeDefinition(description = "The horizontal field, in the sensor's unit.", min = "0.001")
    double field() default 330;

    @AttributeDefinition(
        description = "How steeply the field points down, in degrees.",
        min = "-85",
        max = "85")
    double dipDeg() default 67;

    @AttributeDefinition(
        description = "The direction is off by up to so many degrees, evenly spread.",
        min = "0",
        max = "180")
    double noiseDeg() default 0;

    @AttributeDefinition(description = "The hard iron on x, in the sensor's unit.")
    double offsetX() default 0;

    @AttributeDefinition(description = "The hard iron on y, in the sensor's unit.")
    double offsetY() default 0;

    @AttributeDefinition(description = "The soft iron: y is divided by this.", min = "0.1")
    double scaleY() default 1;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimMagnetometer(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-magnetometer", "A simulated magnetometer with three axes.")
        .configuredBy(Config.class)
        .providing(Kinds.MAGNETIC_FIELD, Kinds.HEADING);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    CompassCalibration calibration = CompassCalibration.of(device.calibration());
    Random noise = body.chance().stream(device.name() + ".noise");
    double up = -config.field() * StrictMath.tan(Math.toRadians(config.dipDeg()));
    Numbers variance = Numbers.of(device.sigma() * device.sigma());
    Sampler sampler = new Sampler(body, device);
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    return new Driver() {
      @Override
      public void poll(double time) {
        boolean works = outage.spares(time);
        for (Sampler.Sample sample : sampler.arrivedBy(time)) {
          double error = config.noiseDeg() * (2 * noise.nextDouble() - 1);
          Point raw = field(config, sample.pose().heading().compassDegrees() + error);
          if (works) {
            publish(Kinds.MAGNETIC_FIELD, sample, Numbers.of(raw.x(), raw.y(), up), Numbers.NONE);
            publish(
                Kinds.HEADING, sample, Numbers.of(calibration.heading(raw).radians()), variance);
          }
        }
      }

      private void publish(String kind, Sampler.Sample sample, Numbers values, Numbers variances) {
        context.publish(Measurement.from(device, kind, sample.arrival(), values, variances));
      }
    };
  }

  private static Point field(Config config, double degreesFromNorth) {
    Point north = Rotation.ofDegrees(degreesFromNorth).unit().times(config.field());
    return new Point(north.x() + config.offsetX(), north.y() / config.scaleY() + config.offsetY());
  }
}
