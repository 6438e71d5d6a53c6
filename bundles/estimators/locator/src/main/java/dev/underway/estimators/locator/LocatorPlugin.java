package dev.underway.estimators.locator;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes the Plymouth rover's estimator for outdoors. */
@Component
public final class LocatorPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "locator")
  public @interface Config {
    @AttributeDefinition(
        description =
            "A compass that is further than this from the gyro's heading is ignored, in degrees.",
        min = "0",
        max = "180")
    double compassGateDeg() default 10;

    @AttributeDefinition(
        description = "A gyro's rate below this is taken for its bias, in degrees per s.",
        min = "0",
        max = "20")
    double gyroDeadBandDeg() default 1;
  }

  @Override
  public Description describe() {
    return Description.of(
            "locator", "Dead reckoning from the start that all fixes give on average.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.HEADING);
  }

  @Override
  public Estimator create(Context context) {
    return new Locator(context);
  }
}
