package dev.underway.estimators.gnsskalman;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes the Kalman filter that the Plymouth rover's locator was compared with. */
@Component
public final class GnssKalmanPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "gnss-kalman")
  public @interface Config {
    @AttributeDefinition(
        description =
            "The process noise, in m per square root of s. More follows the fixes faster.",
        min = "0",
        max = "10")
    double wander() default 0.1;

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
            "gnss-kalman", "A Kalman filter on the position, with a compass's heading.")
        .configuredBy(Config.class)
        .needsAnyOf(Kinds.POSITION)
        .needsAnyOf(Kinds.HEADING);
  }

  @Override
  public Estimator create(Context context) {
    return new GnssKalman(context);
  }
}
