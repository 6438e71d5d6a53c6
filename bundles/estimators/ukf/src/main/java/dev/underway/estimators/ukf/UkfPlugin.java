package dev.underway.estimators.ukf;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.math.filtering.Filter;
import dev.underway.math.filtering.Localizer;
import dev.underway.math.filtering.Tuning;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes unscented Kalman filters over the pose and the biases of the sensors. */
@Component
public final class UkfPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "ukf")
  public @interface Config {
    @AttributeDefinition(
        description =
            "Slip along the way, in m per square root of m driven, unless odometry states its own."
                + " Raise it to follow the sensors more closely.",
        min = "0.001",
        max = "1")
    double distanceSigma() default 0.015;

    @AttributeDefinition(
        description =
            "Slip in turns, in rad per square root of rad turned, unless odometry states its own."
                + " Raise it to follow the sensors more closely.",
        min = "0.001",
        max = "1")
    double turnSigma() default 0.03;

    @AttributeDefinition(
        description =
            "Degrees of freedom of the Student's t that weighs residuals."
                + " Lower it to give outliers less say.",
        min = "1",
        max = "1000")
    double degreesOfFreedom() default 4;

    @AttributeDefinition(
        description =
            "How late a measurement may arrive and still be fused, in s."
                + " Raise it if the signal too_late is not zero.",
        min = "0",
        max = "10")
    double maxDelay() default 2;
  }

  @Override
  public Description describe() {
    return Description.of(
            "ukf", "Fuses every sensor through sigma points, and learns their biases.")
        .configuredBy(Config.class);
  }

  @Override
  public Estimator create(Context context) {
    return new Localizer(
        context, Filter.Factory.kalman(new UnscentedTransform()), UkfPlugin::tuning);
  }

  private static Tuning tuning(Cycle cycle) {
    Config config = cycle.parameters(Config.class);
    return new Tuning(
        config.distanceSigma(), config.turnSigma(), config.degreesOfFreedom(), config.maxDelay());
  }
}
