package dev.underway.estimators.trilateration;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.sensing.Kinds;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes estimators that work out a position from each round of ranges. */
@Component
public final class TrilaterationPlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "trilateration")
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
            "How long to wait for more answers after the first of a round, in s."
                + " Raise it if anchors are asked one by one.",
        min = "0",
        max = "1.5")
    double patience() default 0.25;

    @AttributeDefinition(
        description =
            "The largest error of a position, as a multiple of that of a range."
                + " A round with more counts as bad geometry.",
        min = "1",
        max = "100")
    double maxDilution() default 4;
  }

  @Override
  public Description describe() {
    return Description.of("trilateration", "Places the vehicle where ranges to anchors meet.")
        .needsAnyOf(Kinds.RANGE)
        .configuredBy(Config.class);
  }

  @Override
  public Estimator create(Context context) {
    return new Trilateration(context);
  }
}
