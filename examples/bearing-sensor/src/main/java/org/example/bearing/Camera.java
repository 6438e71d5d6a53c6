package org.example.bearing;

import dev.underway.api.RefusedException;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Driver;
import dev.underway.api.plugin.DriverContext;
import java.io.IOException;
import java.nio.file.Path;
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
    try {
      return new CameraDriver(context, Path.of(config.file()), config.sigma());
    } catch (IOException unreadable) {
      throw new RefusedException("cannot read " + config.file(), unreadable);
    }
  }
}
