package dev.underway.tests.plugins;

import dev.underway.api.geometry.Point;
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
import java.util.concurrent.locks.LockSupport;
import org.osgi.service.component.annotations.Component;

/** Plugins that are bad in the way that their parameter names, from some time after their start. */
public final class Misfits {
  public enum Flaw {
    THROWS,
    HANGS,
    SLOW,
    NAN,
    WRONG_WAY,
    WEAVES,
    STANDS,
    DRIFTS
  }

  public @interface Config {
    Flaw flaw() default Flaw.THROWS;

    double after() default 0;
  }

  private Misfits() {}

  @Component
  public static final class Pilot implements Controller.Plugin {
    @Override
    public Description describe() {
      return Description.of("pilot", "Steers badly.").configuredBy(Config.class);
    }

    @Override
    public Controller create(Context context) {
      Onset onset = new Onset();
      return (cycle, estimate, reference) -> {
        Reference.Path path = (Reference.Path) reference;
        double speed = path.speedAt(0);
        double turn = 4 * estimate.pose().toBody(path.line().pointAt(0.8)).direction().radians();
        return switch (onset.flaw(cycle).orElse(Flaw.SLOW)) {
          case NAN -> new Command.Velocity(Double.NaN, turn);
          case WRONG_WAY -> new Command.Velocity(speed, -turn);
          case WEAVES -> new Command.Velocity(speed, turn + 1.5 * Math.sin(5 * cycle.time()));
          case STANDS -> Command.STOP;
          default -> new Command.Velocity(speed, turn);
        };
      };
    }
  }

  /** Keeps up the motion that it was handed. */
  @Component
  public static final class Navigator implements Estimator.Plugin {
    @Override
    public Description describe() {
      return Description.of("navigator", "Locates badly.").configuredBy(Config.class);
    }

    @Override
    public Estimator create(Context context) {
      Onset onset = new Onset();
      return new Estimator() {
        private Estimate last;

        @Override
        public void resume(Handover handover) {
          last = handover.estimate().orElseThrow();
        }

        @Override
        public Optional<Estimate> step(Cycle cycle) {
          Flaw flaw = onset.flaw(cycle).orElse(Flaw.SLOW);
          Twist velocity = last.velocity();
          Pose pose = last.pose().advanced(velocity, flaw == Flaw.STANDS ? 0 : cycle.elapsed());
          double aside = flaw == Flaw.DRIFTS ? 0.15 * cycle.elapsed() : 0;
          pose = new Pose(pose.toWorld(new Point(0, aside)), pose.heading());
          last = Estimate.of(cycle.time(), pose, velocity, 0.02, 0.02);
          return Optional.of(last);
        }
      };
    }
  }

  /** A plugin whose component cannot even be made. */
  @Component
  public static final class Dud implements Controller.Plugin {
    public Dud() {
      throw new IllegalStateException("no licence");
    }

    @Override
    public Description describe() {
      return Description.of("dud", "Never starts.");
    }

    @Override
    public Controller create(Context context) {
      return (cycle, estimate, reference) -> Command.STOP;
    }
  }

  /** Acts out the flaws that are the same in every slot. */
  private static final class Onset {
    private double start = Double.POSITIVE_INFINITY;

    Optional<Flaw> flaw(Cycle cycle) {
      Config config = cycle.parameters(Config.class);
      start = Math.min(start, cycle.time());
      if (cycle.time() - start < config.after()) {
        return Optional.empty();
      }
      switch (config.flaw()) {
        case THROWS -> throw new IllegalStateException("out of its depth");
        case HANGS -> new CompletableFuture<Void>().join();
        case SLOW -> LockSupport.parkNanos(35_000_000);
        default -> {}
      }
      return Optional.of(config.flaw());
    }
  }
}
