package dev.underway.simulation.devices;

import dev.underway.api.geometry.Point;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.sensing.Kinds;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import dev.underway.api.vehicle.Device;
import dev.underway.simulation.world.Body;
import dev.underway.simulation.world.Outage;
import dev.underway.simulation.world.World;
import java.util.Random;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** A row of reflection sensors across the mount, each of which sees a small spot of the floor. */
@Component
public final class SimLine implements Driver.Plugin {
  private final World world;

  /** The device's settings. */
  @ObjectClassDefinition(pid = "sim-line")
  public @interface Config {
    @AttributeDefinition(description = "How many sensors the row has.", min = "1", max = "64")
    int sensors() default 3;

    @AttributeDefinition(description = "From one sensor to the next, in m.", min = "0.001")
    double spacing() default 0.025;

    @AttributeDefinition(
        description = "The width of the spot that each sees, in m.",
        min = "0.0001")
    double spot() default 0.01;

    @AttributeDefinition(description = "When it falls silent, in s.", min = "0")
    double outageStart() default 0;

    @AttributeDefinition(description = "How long it stays silent, in s.", min = "0")
    double outageDuration() default 0;
  }

  @Activate
  public SimLine(@Reference World world) {
    this.world = world;
  }

  @Override
  public Description describe() {
    return Description.of("sim-line", "A simulated row of line sensors.")
        .configuredBy(Config.class)
        .providing(Kinds.LINE);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Device device = context.device();
    Body body = world.body(context.vehicle().name());
    Outage outage = new Outage(context, config.outageStart(), config.outageDuration());
    Random noise = body.chance().stream(device.name() + ".noise");
    return new Sensor(
        context,
        body,
        outage,
        sample -> {
          double[] seen = new double[config.sensors()];
          for (int i = 0; i < seen.length; i++) {
            Point place = new Point(0, ((seen.length - 1) / 2.0 - i) * config.spacing());
            double covered = share(0.5 - toTape(sample.pose().toWorld(place)) / config.spot());
            seen[i] = share(covered + device.sigma() * noise.nextGaussian());
          }
          return Measurement.from(
              device, Kinds.LINE, sample.arrival(), Numbers.of(seen), Numbers.NONE);
        });
  }

  /** In m; negative on the tape. */
  private double toTape(Point point) {
    return world.scenery().tape().stream()
        .mapToDouble(piece -> piece.distanceTo(point))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double share(double value) {
    return Math.max(0, Math.min(value, 1));
  }
}
