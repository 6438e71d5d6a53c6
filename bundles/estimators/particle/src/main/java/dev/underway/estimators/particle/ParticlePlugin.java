package dev.underway.estimators.particle;

import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.math.estimation.Belief;
import dev.underway.math.filtering.Filter;
import dev.underway.math.filtering.Localizer;
import dev.underway.math.filtering.Tuning;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Makes particle filters over the pose and the biases of the sensors. */
@Component
public final class ParticlePlugin implements Estimator.Plugin {
  /** The parameters. */
  @ObjectClassDefinition(pid = "particle")
  public @interface Config {
    @AttributeDefinition(
        description = "The number of particles. More are steadier, and cost time in proportion.",
        min = "100",
        max = "20000")
    int count() default 1000;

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
            "particle", "Follows a cloud of possible states, and finds itself with no start.")
        .configuredBy(Config.class);
  }

  @Override
  public Estimator create(Context context) {
    Clouds clouds = new Clouds(context.random());
    return new Localizer(context, clouds, clouds::tune);
  }

  /** Puts all that may be true into one cloud, of the size that the parameters last asked for. */
  private static final class Clouds implements Filter.Factory {
    private final RandomGenerator random;
    private int count;

    Clouds(RandomGenerator random) {
      this.random = random;
    }

    @Override
    public List<Filter> start(double time, List<Belief> beliefs) {
      return List.of(new ParticleFilter(time, beliefs, () -> count, random));
    }

    Tuning tune(Cycle cycle) {
      Config config = cycle.parameters(Config.class);
      count = config.count();
      return new Tuning(
          config.distanceSigma(), config.turnSigma(), config.degreesOfFreedom(), config.maxDelay());
    }
  }
}
