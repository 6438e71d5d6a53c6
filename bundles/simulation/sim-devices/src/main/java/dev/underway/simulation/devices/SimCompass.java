package dev.underway.simulation.devices;

import dev.underway.api.RefusedException;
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
import dev.underway.math.compass.GlitchRejector;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Magnetometer;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.Sampler;
import dev.underway.simulation.world.World;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Turns a simulated raw field into a heading, as the driver of a real compass would. */
@Component
public final class SimCompass implements Driver.Plugin {
  private final World world;

  /** The device's settings: the flaws that the world gives it, and how glitches are rejected. */
  @ObjectClassDefinition(pid = "sim-compass")
  public @interface Config {
    @AttributeDefinition(description = "The horizontal field, in the sensor's unit.", min = "0.001")
    double field() default 170;

    @AttributeDefinition(description = "The hard iron on x, in the sensor's unit.")
    double offsetX() default 0;

    @AttributeDefinition(description = "The hard iron on y, in the sensor's unit.")
    double offsetY() default 0;

    @AttributeDefinition(description = "The soft iron: x is divided by this.", min = "0.1")
    double scaleX() default 1;

    @AttributeDefinition(description = "The soft iron: y is divided by this.", min = "0.1")
    double scaleY() default 1;

    @AttributeDefinition(
        description = "The mount is off by up to this many degrees, by seed.",
        min = "0",
        max = "180")
    double mountErrorDeg() default 0;

    @AttributeDefinition(description = "From one degaussing to the next, in s.", min = "0.1")
    double degaussPeriod() default 3;

    @AttributeDefinition(description = "How long a degaussing lasts, in s.", min = "0")
    double degaussDuration() default 0;

    @AttributeDefinition(description = "The share of the field that it adds to x, then to y.")
    double degaussShare() default 0;

    @AttributeDefinition(
        description = "A jump of this share of the field is a glitch. Raise it for a noisy sensor.",
        min = "0")
    double glitchJump() default 0.1;

    @AttributeDefinition(description = "How long to distrust the field after one, in s.", min = "0")
    double glitchSettling() default 0.12;

    @AttributeDefinition(
        description = "In the disturbed zone it reads so many degrees further left.",
        min = "-180",
        max = "180")
    double zoneOffsetDeg() default 0;

    @AttributeDefinition(description = "The disturbed zone's least x, in the site's m.")
    double zoneMinX() default -1e9;

    @AttributeDefinition(description = "The disturbed zone's greatest x, in the site's m.")
    double zoneMaxX() default 1e9;

    @AttributeDefinition(description = "The disturbed zone's least y, in the site's m.")
    double zoneMinY() default -1e9;

    @AttributeDefinition(description = "The disturbed zone's greatest y, in the site's m.")
    double zoneMaxY() default 1e9;

    @AttributeDefinition(description = "When the compass falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimCompass(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-compass", "A simulated compass, read by its raw field.")
        .configuredBy(Config.class)
        .providing(Kinds.HEADING);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    if (config.zoneMinX() >= config.zoneMaxX() || config.zoneMinY() >= config.zoneMaxY()) {
      throw new RefusedException(
          "zone_min_x and zone_min_y must be below zone_max_x and zone_max_y");
    }
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Sampler sampler = new Sampler(body, device);
    Magnetometer sensor = new Magnetometer(body, device, flaws(config));
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    CompassCalibration calibration = CompassCalibration.of(device.calibration());
    GlitchRejector rejector = new GlitchRejector(config.glitchJump(), config.glitchSettling());
    Numbers variance = Numbers.of(device.sigma() * device.sigma());
    return new Driver() {
      @Override
      public void poll(double time) {
        boolean works = outage.spares(time);
        for (Sampler.Sample sample : sampler.arrivedBy(time)) {
          Point raw = sensor.field(sample, disturbance(config, sample.pose().position()));
          if (works && rejector.accepts(sample.time(), calibration.corrected(raw))) {
            Numbers heading = Numbers.of(calibration.heading(raw).radians());
            context.publish(
                Measurement.from(device, Kinds.HEADING, sample.arrival(), heading, variance));
          }
        }
      }
    };
  }

  private static Rotation disturbance(Config config, Point at) {
    boolean inside =
        at.x() >= config.zoneMinX()
            && at.x() <= config.zoneMaxX()
            && at.y() >= config.zoneMinY()
            && at.y() <= config.zoneMaxY();
    return inside ? Rotation.ofDegrees(config.zoneOffsetDeg()) : Rotation.ZERO;
  }

  private static Magnetometer.Flaws flaws(Config config) {
    return new Magnetometer.Flaws(
        config.field(),
        new Point(config.offsetX(), config.offsetY()),
        new Point(config.scaleX(), config.scaleY()),
        Rotation.ofDegrees(config.mountErrorDeg()),
        config.degaussPeriod(),
        config.degaussDuration(),
        config.degaussShare());
  }
}
