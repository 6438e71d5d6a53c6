package dev.underway.tests.plugins;

import dev.underway.api.geometry.Pose;
import dev.underway.api.geometry.Twist;
import dev.underway.api.guidance.Reference;
import dev.underway.api.plugin.Context;
import dev.underway.api.plugin.Controller;
import dev.underway.api.plugin.Cycle;
import dev.underway.api.plugin.Description;
import dev.underway.api.plugin.Estimator;
import dev.underway.api.plugin.Handover;
import dev.underway.api.sensing.Estimate;
import dev.underway.api.vehicle.Command;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import org.osgi.service.component.annotations.Component;

/** Plugins that work for ten seconds, and then fail in the way that their parameter names. */
public final class Saboteurs {
  public enum Fault {
    EXCEPTION,
    ERROR,
    NULL,
    NAN,
    HANG
  }

  public @interface Config {
    Fault fault() default Fault.EXCEPTION;

    double after() default 10;
  }

  private Saboteurs() {}

  /** Steers towards a point 1 m ahead on the path. */
  @Component
  public static final class BadController implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("bad-controller", "Fails.").configuredBy(Config.class);
    }

    @Override
    public Controller create(Context context) {
      return (cycle, estimate, reference) -> {
        Reference.Path path = (Reference.Path) reference;
        double error = estimate.pose().toBody(path.line().pointAt(1)).direction().radians();
        return sabotage(cycle, spoil -> new Command.Velocity(path.speedAt(0) + spoil, 3 * error));
      };
    }
  }

  /** Adds up the commands, from the estimate that it was handed. */
  @Component
  public static final class BadEstimator implements Estimator.Plugin {
    @Override
    public Description describe() {
      return Description.of("bad-estimator", "Fails.").configuredBy(Config.class);
    }

    @Override
    public Estimator create(Context context) {
      return new Estimator() {
        private Pose pose = Pose.ORIGIN;

        @Override
        public void resume(Handover handover) {
          pose = handover.estimate().map(Estimate::pose).orElse(pose);
        }

        @Override
        public Optional<Estimate> step(Cycle cycle) {
          Twist told = context.vehicle().kinematics().motion(cycle.lastCommand());
          pose = pose.advanced(told, cycle.elapsed());
          return sabotage(
              cycle,
              spoil ->
                  Optional.of(Estimate.of(cycle.time(), pose.advanced(spoil, 0), told, 0.1, 0.05)));
        }
      };
    }
  }

  /** The answer that comes from adding 0, or in time the fault. */
  private static <T> T sabotage(Cycle cycle, DoubleFunction<T> answer) {
    Config config = cycle.parameters(Config.class);
    if (cycle.time() < config.after()) {
      return answer.apply(0);
    }
    return switch (config.fault()) {
      case EXCEPTION -> throw new IllegalStateException("sabotage");
      case ERROR -> throw new NoClassDefFoundError("sabotage");
      case NULL -> null;
      case NAN -> answer.apply(Double.NaN);
      case HANG -> new CompletableFuture<T>().join();
    };
  }
}
