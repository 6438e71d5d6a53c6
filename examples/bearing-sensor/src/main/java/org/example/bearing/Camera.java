package org.example.bearing;

import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import dev.underway.api.plugin.Health;
import dev.underway.api.sensing.Measurement;
import dev.underway.api.sensing.Numbers;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Queue;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Plays a camera's log of the landmarks that it saw, each at its time on the vehicle's clock. */
@Component
public final class Camera implements Driver.Plugin {
  @ObjectClassDefinition(pid = "camera")
  public @interface Config {
    @AttributeDefinition(description = "A CSV file with the columns t, anchor and bearing.")
    String file() default "bearings.csv";

    @AttributeDefinition(description = "An angle's standard deviation, in rad.", min = "0.0001")
    double sigma() default 0.05;
  }

  @Override
  public Description describe() {
    return Description.of("camera", "Plays a camera's angles to landmarks.")
        .configuredBy(Config.class)
        .providing(CameraAngleModel.KIND);
  }

  @Override
  public Driver create(DriverContext context) {
    Config config = context.parameters(Config.class);
    Numbers variance = Numbers.of(config.sigma() * config.sigma());
    Queue<Sighting> coming = new ArrayDeque<>(Sighting.readAll(Path.of(config.file())));
    // A camera that is plugged in during a drive has seen nothing of what came before.
    double pluggedIn = context.now();
    coming.removeIf(sighting -> sighting.time() <= pluggedIn);
    context.report(Health.ONLINE);

    return new Driver() {
      @Override
      public void poll(double time) {
        while (!coming.isEmpty() && coming.element().time() <= time) {
          Sighting seen = coming.remove();
          Numbers angle = Numbers.of(seen.angle());
          context.publish(
              Measurement.from(context.device(), CameraAngleModel.KIND, seen.time(), angle, variance)
                  .about(seen.landmark()));
        }
      }
    };
  }
}
