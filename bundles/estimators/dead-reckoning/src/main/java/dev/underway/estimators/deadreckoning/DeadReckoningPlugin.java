package dev.underway.estimators.deadreckoning;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes estimators that add up the vehicle's motion. */
@Component
public final class DeadReckoningPlugin implements Estimator.Plugin {
  /** The parameters. They change the stated uncertainty, and how far a gyro is trusted. */
  @ObjectClassDefinition(pid = "dead-reckoning")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Slip along the way, in m per square root of m driven, unless odometry states its own."
                + " Raise it on loose ground.",
        min = "0.001",
        max = "1")
    double distanceSigma() default 0.015;

    @AttributeDefinition(
        description =
            "Slip in turns, in rad per square root of rad turned, unless odometry states its own."
                + " Raise it on loose ground.",
        min = "0.001",
        max = "1")
    double turnSigma() default 0.03;
  }

  @Override
  public Description describe() {
    return Description.of("dead-reckoning", "Adds up odometry, wheel speeds or commands.")
        .configuredBy(Config.class);
  }

  @Override
  public Estimator create(Context context) {
    return new DeadReckoning(context);
  }
}
